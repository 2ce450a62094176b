soapwire_add_layer(network)
target_link_libraries(soapwire_network PRIVATE Boost::headers)
