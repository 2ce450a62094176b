soapwire_add_layer(bem
    domain.cpp
    domain_mesh.cpp
    element_kernel.cpp
    elements.cpp
    harmonic_map.cpp
    loop.cpp
    patch.cpp
    polygon.cpp
    span.cpp
    tessellation.cpp
    unroll.cpp)
target_link_libraries(soapwire_bem
    PUBLIC Eigen3::Eigen
    PRIVATE soapwire_simd external::OpenMesh)
