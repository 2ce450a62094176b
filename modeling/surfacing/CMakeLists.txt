soapwire_add_layer(surfacing)
target_link_libraries(soapwire_surfacing PRIVATE Boost::headers)
