#include "cli/studies.h"

static ex_status merge(cli_call *call)
{
    cli_study study = cli_study_defaults(call);
    cli_parse(call, (const cli_option[]){CLI_FOLDER_OPTIONS(study), {0}});
    if (!study.folder)
        return cli_misuse(call, "Name a folder for the joined results with --out.");
    ex_error error;
    ex_results *results = ex_study_merge(call->operands.items, call->operands.count,
                                         study.options.force, study.folder, &error);
    return cli_study_end(&study, results, &error);
}

const cli_command cli_merge_command = {
    .name = "merge",
    .usage = "DIR... --out DIR [OPTION...]",
    .summary = "Join the shards of a batch",
    .example = "merge part-1 part-2 --out joined",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .main = merge,
};
