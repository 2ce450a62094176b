soapwire_add_layer(bem)
target_link_libraries(soapwire_bem
    PUBLIC soapwire_geometry
    PRIVATE hwy::hwy)
