soapwire_embed_file("${SOAPWIRE_FONT}" embedded_font "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp" PROPERTIES COMPILE_OPTIONS -w)

soapwire_add_layer(modeling
    geometry.cpp
    io/cassie.cpp
    io/curve.cpp
    io/cycle.cpp
    io/dxf.cpp
    io/dxf_curves.cpp
    io/dxf_records.cpp
    io/files.cpp
    io/gltf.cpp
    io/mesh.cpp
    io/npy.cpp
    io/obj.cpp
    io/ply.cpp
    io/png.cpp
    io/points.cpp
    io/read.cpp
    io/reading.cpp
    io/text.cpp
    io/vdb.cpp
    loops/beam_search.cpp
    loops/boundary.cpp
    loops/circuit.cpp
    loops/corner_costs.cpp
    loops/cover.cpp
    loops/embedding.cpp
    loops/face_costs.cpp
    loops/film.cpp
    loops/film_judge.cpp
    loops/find_loops.cpp
    loops/inside_out.cpp
    loops/loop.cpp
    loops/orient.cpp
    loops/search.cpp
    loops/skeleton.cpp
    loops/tours.cpp
    network/approaches.cpp
    network/contacts.cpp
    network/join.cpp
    network/meetings.cpp
    network/network.cpp
    network/own_frame.cpp
    network/point_index.cpp
    network/repair.cpp
    network/sampling.cpp
    network/wire.cpp
    parallel.cpp
    picture/daylight.cpp
    picture/image.cpp
    picture/lettering.cpp
    picture/preview.cpp
    picture/skin.cpp
    picture/slice_picture.cpp
    scene/body.cpp
    scene/emptiness.cpp
    scene/solid.cpp
    scene/surface_mesh.cpp
    scene/volume.cpp
    scene/voxelize.cpp
    "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
target_link_libraries(soapwire_modeling
    PUBLIC soapwire_bem soapwire_gwn fmt::fmt
    PRIVATE Boost::headers FastFloat::fast_float nanoflann::nanoflann nlohmann_json::nlohmann_json PNG::PNG TBB::tbb
            external::OpenMesh external::OpenVDB external::stb TinyGLTF::TinyGLTF)
