// Every command, in the order of the help. Each is defined in the file of its name.
#ifndef EX_CLI_COMMANDS_H
#define EX_CLI_COMMANDS_H

#include "cli/command.h"

// clang-format off


#define CLI_COMMANDS(COMMAND) \
    COMMAND(view) COMMAND(flock) \
    COMMAND(check) \
    COMMAND(run) \
    COMMAND(batch) \
    COMMAND(compare) \
    COMMAND(merge) \
    COMMAND(report) \
    COMMAND(verify) \
    /* end */
// clang-format on

#define CLI_DECLARE(name) extern const cli_command cli_##name##_command;
CLI_COMMANDS(CLI_DECLARE)
#undef CLI_DECLARE

#endif
