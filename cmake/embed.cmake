# panelgate_embed(FOLDER PATH...) builds text files into the folder's library, where
# panelgate::FOLDER::embedded(PATH) gives them back.
function(panelgate_embed folder)
    set(cases "")
    foreach(path IN LISTS ARGN)
        file(READ ${CMAKE_CURRENT_SOURCE_DIR}/${path} content)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
        string(APPEND cases
            "    if (path == \"${path}\") {\n        return R\"embedded(${content})embedded\";\n    }\n")
    endforeach()
    set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
    configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in ${source} @ONLY)
    target_sources(${folder} PRIVATE ${source})
endfunction()
