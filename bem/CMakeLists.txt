soapwire_add_layer(bem)
target_link_libraries(soapwire_bem
    PUBLIC Eigen3::Eigen
    PRIVATE soapwire_simd external::OpenMesh)
