soapwire_embed_file("${SOAPWIRE_FONT}" embedded_font "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp" PROPERTIES COMPILE_OPTIONS -w)

soapwire_add_layer(modeling "${CMAKE_CURRENT_BINARY_DIR}/embedded_font.cpp")
target_link_libraries(soapwire_modeling
    PUBLIC soapwire_bem soapwire_gwn fmt::fmt
    PRIVATE Boost::headers FastFloat::fast_float nlohmann_json::nlohmann_json PNG::PNG pugixml::pugixml
            TBB::tbb
            external::Blosc external::stb ZLIB::ZLIB)
target_include_directories(soapwire_modeling PUBLIC "${PROJECT_SOURCE_DIR}/api/include")
