nearseq_program(nearseq
  SOURCES
    amplify.cc arguments.cc console.cc inspect.cc main.cc query_input.cc search.cc verdict.cc
    web.cc where.cc
  LIBRARIES nearseq_question nearseq_web nearseq_machine nearseq_seqio nearseq_server
            nearseq_terminal)
set_source_files_properties(arguments.cc PROPERTIES COMPILE_OPTIONS -O0)
