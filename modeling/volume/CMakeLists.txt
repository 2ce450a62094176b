soapwire_add_layer(volume)
target_link_libraries(soapwire_volume PRIVATE Boost::headers)
