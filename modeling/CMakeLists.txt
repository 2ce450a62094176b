soapwire_embed_file("${SOAPWIRE_FONT}" embedded_font "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp" PROPERTIES COMPILE_OPTIONS -w)

soapwire_add_layer(modeling
    geometry.cpp
    io/curve.cpp
    io/cycle.cpp
    io/files.cpp
    io/mesh.cpp
    io/npy.cpp
    io/obj.cpp
    io/png.cpp
    io/points.cpp
    io/read.cpp
    io/text.cpp
    io/vdb.cpp
    loops/beam_search.cpp
    loops/boundary.cpp
    loops/corner_costs.cpp
    loops/embedding.cpp
    loops/face_costs.cpp
    loops/film.cpp
    loops/find_loops.cpp
    loops/loop.cpp
    loops/node_orders.cpp
    loops/orient.cpp
    loops/skeleton.cpp
    loops/tours.cpp
    network/join.cpp
    network/network.cpp
    network/point_index.cpp
    picture/daylight.cpp
    picture/image.cpp
    picture/lettering.cpp
    picture/preview.cpp
    picture/skin.cpp
    picture/slice_picture.cpp
    scene/body.cpp
    scene/emptiness.cpp
    scene/parallel.cpp
    scene/solid.cpp
    scene/surface_mesh.cpp
    scene/volume.cpp
    scene/voxelize.cpp
    "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
target_link_libraries(soapwire_modeling
    PUBLIC soapwire_bem soapwire_gwn fmt::fmt
    PRIVATE Boost::headers FastFloat::fast_float nanoflann::nanoflann nlohmann_json::nlohmann_json PNG::PNG TBB::tbb
            external::OpenMesh external::OpenVDB external::stb)
