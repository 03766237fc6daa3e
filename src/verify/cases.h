// The cases, each a function that runs its scenes and records its figures.
#ifndef EX_VERIFY_CASES_H
#define EX_VERIFY_CASES_H

#include "verify/trial.h"

enum {
    EX_UNDER_DESIGN = 1 << 0,
    EX_UNDER_LABORATORY = 1 << 1,
    EX_UNDER_BOTH = EX_UNDER_DESIGN | EX_UNDER_LABORATORY
};

typedef void ex_case_run(ex_trial *trial);

struct ex_case {
    const char *name;
    const char *title;
    ex_case_run *run;
    unsigned calibrations;
    bool quick;
    bool fitted;    // `make fit` sees it
    int most_seeds; // for a costly case whose figure hardly varies; 0 for no such limit
};

extern const ex_case ex_cases[];
extern const size_t ex_case_count;

// walking.c: people on their own.
ex_case_run ex_rimea_1, ex_rimea_5, ex_rimea_6, ex_rimea_7, ex_rimea_10;
ex_case_run ex_imo_1, ex_imo_5, ex_imo_6, ex_imo_7, ex_imo_10;

// corridors.c: speed against density, corners and counterflow.
ex_case_run ex_rimea_4, ex_rimea_15, ex_rimea_16, ex_imo_8, ex_imo_12;
ex_case_run ex_weidmann, ex_filled_corridor;

// doors.c: queues at doors.
ex_case_run ex_rimea_9, ex_rimea_11, ex_rimea_12, ex_imo_4, ex_imo_9, ex_doors, ex_gaps;

// experiments.c: replays of the laboratory's runs.
ex_case_run ex_kretz, ex_seyfried, ex_liddle, ex_liao, ex_one_way, ex_two_way;
ex_case_run ex_junction, ex_corner, ex_office_drill;

// stairs.c
ex_case_run ex_rimea_2, ex_rimea_3, ex_rimea_8, ex_rimea_13, ex_rimea_14;
ex_case_run ex_imo_2, ex_imo_3, ex_imo_11, ex_stair_flow, ex_stair_merge, ex_nine_storeys;

// numerics.c: what must not matter.
ex_case_run ex_time_step, ex_turned;

#endif
