// Runs the standard tests and replays experiments with real people, and sets each figure beside its
// reference. Which cases and rows there are may change between releases.
#ifndef EXEUNT_VERIFY_H
#define EXEUNT_VERIFY_H

#include "exeunt/base.h"

EX_BEGIN_C

typedef struct ex_verification ex_verification;

// Called as cases finish: on any thread, but never on two at once.
typedef void ex_verify_progress(size_t done, size_t total, void *data);

typedef struct ex_verify_options {
    const char *floorplans;   // the folder of the standard scenes
    const char *const *cases; // names, in which * is a wildcard; none for all
    size_t case_count;
    const char *calibration; // "design", "laboratory", or NULL for both
    bool quick;              // only the cheap cases that cover the main targets
    int seeds;               // runs in each mean
    uint64_t first_seed;
    int threads; // 0 is every core
    // "SECTION.KEY=VALUE". Those of [model] and [run] change every scene; any other changes the
    // scenes that have its section.
    const char *const *settings;
    size_t setting_count;
    ex_verify_progress *progress; // may be NULL
    void *progress_data;
} ex_verify_options;

typedef enum ex_verdict {
    EX_RECORDED, // the figure has no limits
    EX_WITHIN,
    EX_OFF, // outside advisory limits, which fails nothing
    EX_OUT  // outside required limits, or not measurable
} ex_verdict;

// The library owns this struct; later releases may add fields at its end.
typedef struct ex_verify_row {
    const char *case_name, *case_title, *calibration;
    const char *figure, *unit;
    double value;     // NAN when it could not be measured
    double error;     // standard error of the mean over the seeds, or NAN
    double reference; // or NAN
    double low, high; // infinite where there is no limit
    bool advisory;
    bool fitted; // the calibration was fitted to this figure; otherwise it was held out
    ex_verdict verdict;
    const char *note; // where and why it went wrong, or NULL
} ex_verify_row;

EX_API ex_verify_options ex_verify_default_options(void);

// The name of a case, or NULL past the last. `title` may be NULL.
EX_API const char *ex_verify_case(size_t index, const char **title);

// Fails only when a case cannot be run; a figure that is out is a row like any other.
EX_API ex_verification *ex_verify(const ex_verify_options *options, ex_error *error);
EX_API void ex_verification_destroy(ex_verification *verification);

// Case by case; NULL past the last.
EX_API const ex_verify_row *ex_verification_row(const ex_verification *verification, size_t index);

// The rows as a plain table with a summary. The caller frees it with free().
EX_API char *ex_verification_text(const ex_verification *verification);

// Writes a Markdown report to `path`, which ends in .md, and its charts as PNG files beside it.
EX_API bool ex_verification_report(const ex_verification *verification, const char *path,
                                   ex_error *error);

EX_END_C

#endif
