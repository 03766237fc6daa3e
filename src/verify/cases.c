#include "verify/cases.h"

#define DESIGN EX_UNDER_DESIGN
#define LABORATORY EX_UNDER_LABORATORY
#define BOTH EX_UNDER_BOTH
#define QUICK .quick = true
#define FULL .quick = false
#define FITTED .fitted = true

const ex_case ex_cases[] = {
    {"rimea-1", "Speed in a corridor", ex_rimea_1, DESIGN, QUICK},
    {"rimea-2", "Speed up a stair", ex_rimea_2, DESIGN, QUICK},
    {"rimea-3", "Speed down a stair", ex_rimea_3, DESIGN, QUICK},
    {"rimea-4", "Speed against density", ex_rimea_4, DESIGN, FULL},
    {"rimea-5", "Pre-movement times", ex_rimea_5, DESIGN, QUICK},
    {"rimea-6", "Round a corner", ex_rimea_6, DESIGN, QUICK},
    {"rimea-7", "Speeds by age", ex_rimea_7, DESIGN, QUICK},
    {"rimea-8", "Three storeys at different speeds (at most 3 seeds)", ex_rimea_8, DESIGN, FULL,
     .most_seeds = 3},
    {"rimea-9", "A large room with four exits, then two", ex_rimea_9, DESIGN, FULL},
    {"rimea-10", "Assigned exits", ex_rimea_10, DESIGN, QUICK},
    {"rimea-11", "Choice of exit", ex_rimea_11, DESIGN, FULL},
    {"rimea-12", "Bottlenecks", ex_rimea_12, DESIGN, FULL},
    {"rimea-13", "Speed against density on a stair", ex_rimea_13, DESIGN, QUICK},
    {"rimea-14", "Choice between stairs and a longer level route", ex_rimea_14, DESIGN, FULL},
    {"rimea-15", "A large crowd round a corner", ex_rimea_15, DESIGN, FULL, FITTED},
    {"rimea-16", "Single file", ex_rimea_16, BOTH, FULL},
    {"imo-1", "Speed in a corridor", ex_imo_1, DESIGN, QUICK},
    {"imo-2", "Speed up a stair", ex_imo_2, DESIGN, QUICK},
    {"imo-3", "Speed down a stair", ex_imo_3, DESIGN, QUICK},
    {"imo-4", "Flow through a 1 m door", ex_imo_4, DESIGN, QUICK, FITTED},
    {"imo-5", "Response times", ex_imo_5, DESIGN, QUICK},
    {"imo-6", "Round a corner", ex_imo_6, DESIGN, QUICK},
    {"imo-7", "Speeds of men aged 30-50", ex_imo_7, DESIGN, QUICK},
    {"imo-8", "Counterflow", ex_imo_8, DESIGN, QUICK, FITTED},
    {"imo-9", "A public room with four exits, then two", ex_imo_9, DESIGN, FULL},
    {"imo-10", "Assigned exits", ex_imo_10, DESIGN, QUICK},
    {"imo-11", "Queues before a corridor and a stair", ex_imo_11, DESIGN, QUICK},
    {"imo-12", "Flow against density", ex_imo_12, DESIGN, FULL},
    {"doors", "Capped flow through marked exits, against SFPE", ex_doors, DESIGN, FULL},
    {"gaps", "Uncapped flow through plain gaps, against SFPE", ex_gaps, DESIGN, QUICK, FITTED},
    {"weidmann", "The default people against Weidmann's curve", ex_weidmann, DESIGN, QUICK, FITTED},
    {"stair-flow", "Saturated stairs, against SFPE", ex_stair_flow, DESIGN, FULL, FITTED},
    {"stair-merge", "A floor's stream joins a full stair", ex_stair_merge, DESIGN, FULL, FITTED},
    {"nine-storeys", "The SFPE Handbook's office (at most 2 seeds)", ex_nine_storeys, DESIGN, FULL,
     .most_seeds = 2},
    {"bottleneck-kretz", "Kretz and others (2006), 0.4 m long", ex_kretz, LABORATORY, QUICK,
     FITTED},
    {"bottleneck-seyfried", "Seyfried and others (2009), 2.8 m long", ex_seyfried, LABORATORY,
     QUICK},
    {"bottleneck-liddle", "Liddle and others (2009), 4 m long", ex_liddle, LABORATORY, FULL,
     FITTED},
    {"bottleneck-liao", "Liao and others (2014), 1 m long and wide", ex_liao, LABORATORY, FULL},
    {"filled-corridor", "An even crowd at the densities of Zhang and others (2011)",
     ex_filled_corridor, LABORATORY, FULL, FITTED},
    {"one-way", "The corridor runs of Zhang and others (2011)", ex_one_way, LABORATORY, FULL,
     FITTED},
    {"two-way", "The corridor runs of Zhang and others (2012)", ex_two_way, LABORATORY, QUICK,
     FITTED},
    {"t-junction", "Two streams merge, Zhang and others (2011)", ex_junction, LABORATORY, FULL},
    {"corner", "A full corridor turns, Zhang and others (2011)", ex_corner, LABORATORY, FULL},
    {"office-drill", "One stair in a drill, Hostikka and others (2007)", ex_office_drill, BOTH,
     FULL},
    {"time-step", "Evacuation time with the time step halved", ex_time_step, BOTH, FULL},
    {"turned", "Evacuation time with the plan turned by 30 degrees", ex_turned, BOTH, FULL},
};

const size_t ex_case_count = G_N_ELEMENTS(ex_cases);
