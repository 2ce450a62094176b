soapwire_add_layer(loops)
target_link_libraries(soapwire_loops PUBLIC soapwire_bem soapwire_gwn PRIVATE Boost::headers)
target_link_libraries(soapwire_loops PRIVATE external::GLPK)
