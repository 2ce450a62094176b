soapwire_add_layer(gwn)
target_link_libraries(soapwire_gwn
    PUBLIC Eigen3::Eigen
    PRIVATE soapwire_simd external::CSDP fmt::fmt GSL::gsl)
