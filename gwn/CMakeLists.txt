soapwire_add_layer(gwn)
target_link_libraries(soapwire_gwn
    PUBLIC soapwire_geometry
    PRIVATE hwy::hwy external::CSDP fmt::fmt GSL::gsl)
