soapwire_add_layer(io)
target_link_libraries(soapwire_io PRIVATE
    Boost::headers external::Blosc FastFloat::fast_float nlohmann_json::nlohmann_json PNG::PNG pugixml::pugixml ZLIB::ZLIB)
target_link_libraries(soapwire_io PRIVATE ${CMAKE_DL_LIBS})
soapwire_load_on_demand(soapwire_io LIBZIP zip.h zip)
