// A study is one or more runs saved in a results folder: CSV files, and all that a report needs.
// docs/studies.md describes the methods and docs/output.md the files.
#ifndef EXEUNT_STUDY_H
#define EXEUNT_STUDY_H

#include "exeunt/run.h"

EX_BEGIN_C

// For `runs`: go on until the results converge.
#define EX_RUNS_AUTO 0

// Lists of texts end with NULL, and may themselves be NULL.
typedef struct ex_study_options {
    uint64_t seed;              // of the first run
    int runs;                   // of each variant
    int threads;                // 0 is every core
    const char *const *changes; // "SECTION.KEY=VALUE", applied to every scenario
    const char *const *vary;    // "SECTION.KEY=A;B;C": every combination is a variant
    bool lose_each_exit;        // adds a variant for each exit and stair out of use
    int shard, shard_count;     // do only this part, counted from 1
    double required;            // s to state the margin to; 0 for none
    int widen;                  // how many of the worst hold-ups to run again, widened
    bool uncapped;              // run again without the calibration's cap on door flow
    bool force;                 // replace other results in the folder
    const char *trajectories;   // ex_study_run only: a .txt, .csv or .sqlite file, or NULL
    double frame_rate;          // of the trajectories, per second

    // Either may be NULL. They are called one at a time, on any of the study's threads.
    // `progress` is called up to ten times a second, and `total` may grow. Returning false cancels
    // the study, which fails with EX_INCOMPLETE; the same call later goes on from the saved runs.
    bool (*progress)(void *user, size_t done, size_t total);
    void (*warning)(void *user, const char *message);
    void *user;
} ex_study_options;

// A results folder, opened.
typedef struct ex_results ex_results;

EX_API ex_study_options ex_study_default_options(void);

// One evacuation. People left inside are a result, not a failure.
EX_API ex_results *ex_study_run(const ex_scenario *scenario, const ex_study_options *options,
                                const char *folder, ex_error *error);

// Many runs of every variant of every scenario.
EX_API ex_results *ex_study_batch(const ex_scenario *const *scenarios, size_t count,
                                  const ex_study_options *options, const char *folder,
                                  ex_error *error);

// Whether that batch would be accepted. Runs and writes nothing.
EX_API bool ex_study_check(const ex_scenario *const *scenarios, size_t count,
                           const ex_study_options *options, const char *folder, ex_error *error);

// The same seeds, and so the same people, in two designs.
EX_API ex_results *ex_study_compare(const ex_scenario *a, const ex_scenario *b,
                                    const ex_study_options *options, const char *folder,
                                    ex_error *error);

// Joins the shards of one batch into the bytes that the whole batch would have given.
EX_API ex_results *ex_study_merge(const char *const *shards, size_t count, bool force,
                                  const char *folder, ex_error *error);

EX_API ex_results *ex_results_open(const char *folder, ex_error *error);
EX_API void ex_results_destroy(ex_results *results);

// Evacuation times in seconds; NAN where there is none.
typedef struct ex_statistics {
    size_t runs, complete;
    double mean, deviation, least; // of the complete runs
    double mean_low, mean_high;    // the mean's 95 % confidence interval
    double p95, most;              // incomplete runs rank as the slowest
} ex_statistics;

// In the order of statistics.csv; NULL past the last variant.
EX_API const ex_statistics *ex_results_statistics(const ex_results *results, size_t variant);

// The findings as plain text. The caller frees it with free().
EX_API char *ex_results_summary(const ex_results *results);

// Writes report.html and report.pdf into the results' folder.
EX_API bool ex_results_report(const ex_results *results, ex_error *error);

// Finds what people wait for in a run that the caller steps.
typedef struct ex_holdups ex_holdups;

typedef enum ex_holdup_kind {
    EX_AT_OPENING,
    EX_AT_STAIR,
    EX_AT_PINCH_POINT // a narrow place that is not marked as a door
} ex_holdup_kind;

typedef struct ex_holdup {
    ex_holdup_kind kind;
    int index; // of the opening or stair; EX_NONE for a pinch point
    int space;
    ex_line line;   // across the place; for a stair, where it meets its lowest floor
    double width;   // m
    double waiting; // person-seconds lost to it
} ex_holdup;

EX_API ex_holdups *ex_holdups_create(void);
EX_API void ex_holdups_destroy(ex_holdups *holdups);

// Call it before the first step, at least once a simulated second, and after the last step.
EX_API void ex_holdups_watch(ex_holdups *holdups, ex_run *run);

// The worst first; NULL past the last. A wait counts once the person is through the place.
// Valid until the next ex_holdups_watch.
EX_API const ex_holdup *ex_holdups_ranked(const ex_holdups *holdups, size_t rank);

EX_END_C

#endif
