soapwire_add_layer(geometry)
target_link_libraries(soapwire_geometry
    PUBLIC Eigen3::Eigen
    PRIVATE fmt::fmt nanoflann::nanoflann external::OpenMesh)
