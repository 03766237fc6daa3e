#include "study/batch.h"

#include "base/limits.h"
#include "study/convergence.h"

#include <omp.h>
#include <stdatomic.h>

#define PROGRESS_INTERVAL (G_TIME_SPAN_SECOND / 10)

// More paths than this would blacken the map.
enum {
    MOST_PATHS = 400
};

typedef struct job {
    size_t design, run;
} job;

typedef struct batch {
    ex_variants *variants;
    ex_study *study;
    const ex_follower *follower;
    atomic_bool stopped;
    GMutex lock; // over the rest
    size_t done, total;
    gint64 reported;
    ex_error error; // the first, once stopped
} batch;

static void stop(batch *batch, const ex_error *error)
{
    g_mutex_lock(&batch->lock);
    if (!atomic_exchange(&batch->stopped, true))
        batch->error = *error;
    g_mutex_unlock(&batch->lock);
}

// Returns whether to go on.
static bool report_progress(batch *batch, size_t finished)
{
    const ex_study_options *options = batch->variants->options;
    if (!options->progress)
        return !batch->stopped;
    bool wanted = true;
    g_mutex_lock(&batch->lock);
    batch->done += finished;
    gint64 now = g_get_monotonic_time();
    if (now - batch->reported >= PROGRESS_INTERVAL || (finished && batch->done == batch->total)) {
        batch->reported = now;
        wanted = options->progress(options->user, batch->done, batch->total);
    }
    g_mutex_unlock(&batch->lock);
    if (!wanted)
        stop(batch, &(ex_error){EX_INCOMPLETE, "Cancelled. The finished runs are kept."});
    return !batch->stopped;
}

static bool advance(ex_run *run, double time, const ex_follower *follower, ex_run_state *state,
                    ex_error *error)
{
    if (!follower) {
        *state = ex_run_advance(run, time);
        return true;
    }
    // Stops on the same steps as above, so that following changes no result.
    while (*state == EX_RUNNING && ex_run_time(run) + EX_TIME_TOLERANCE < time) {
        *state = ex_run_step(run);
        if (!follower->see(follower->self, run, error))
            return false;
    }
    return true;
}

// NULL if it failed, or if the batch was stopped.
static GBytes *simulate(batch *batch, job job, ex_run *run, ex_error *error)
{
    const ex_variant *variant = ex_variants_at(batch->variants, job.design);
    bool watched = job.design < batch->study->variant_count && job.run < EX_WATCHED_RUNS;
    const ex_follower *follower = job.design == 0 ? batch->follower : NULL;
    ex_holdups *holdups = watched ? ex_holdups_create() : NULL;
    ex_maps *maps = watched && variant->atlas
                        ? ex_maps_create(variant->atlas, job.run == 0 ? MOST_PATHS : 0)
                        : NULL;
    ex_run_state state = ex_run_advance(run, 0);
    bool going = !follower || follower->see(follower->self, run, error);
    for (long second = 1; going; second++) {
        if (holdups)
            ex_holdups_watch(holdups, run);
        if (maps)
            ex_maps_watch(maps, run);
        if (state != EX_RUNNING)
            break;
        going = report_progress(batch, 0) && advance(run, (double)second, follower, &state, error);
    }
    GBytes *record = going ? ex_record_pack(variant->plan, run, holdups, maps) : NULL;
    ex_holdups_destroy(holdups);
    ex_maps_destroy(maps);
    return record;
}

static void do_job(batch *batch, job job, int threads)
{
    if (batch->stopped)
        return;
    ex_entry_key key = ex_study_key(batch->study, job.design, job.run);
    ex_run_options options = ex_run_default_options();
    options.seed = key.seed;
    options.threads = threads;
    ex_error error = {0};
    ex_run *run =
        ex_run_create(ex_variants_at(batch->variants, job.design)->plan, &options, &error);
    g_autoptr(GBytes) record = run ? simulate(batch, job, run, &error) : NULL;
    g_clear_pointer(&run, ex_run_destroy);
    if (record && ex_store_add(batch->study->store, key, record, &error))
        report_progress(batch, 1);
    else
        stop(batch, &error);
}

static int team_size(int threads, size_t jobs)
{
    return CLAMP((int)jobs, 1, threads > 0 ? threads : omp_get_max_threads());
}

static void do_jobs(batch *batch, const GArray *jobs)
{
    int threads = batch->variants->options->threads;
    if (jobs->len == 1) {
        do_job(batch, g_array_index(jobs, job, 0), threads);
        return;
    }
#pragma omp parallel for schedule(dynamic) num_threads(team_size(threads, jobs->len))
    for (size_t i = 0; i < jobs->len; i++)
        do_job(batch, g_array_index(jobs, job, i), 1);
}

static bool is_missing(const ex_study *study, size_t design, size_t run)
{
    return ex_study_stores(study, design, run) &&
           !ex_store_has(study->store, ex_study_key(study, design, run));
}

static void count_runs(batch *batch)
{
    const ex_study *study = batch->study;
    batch->done = batch->total = 0;
    for (size_t design = 0; design < study->designs->len; design++)
        for (size_t run = 0; run < ex_study_runs(study, design); run++) {
            bool stored = ex_study_stores(study, design, run);
            batch->total += stored;
            batch->done += stored && !is_missing(study, design, run);
        }
}

// Stores the design, lists the runs of it that are missing, and holds its plan if there are any.
static bool list_jobs(const batch *batch, size_t design, GArray *jobs, ex_error *error)
{
    const ex_study *study = batch->study;
    g_autoptr(GBytes) packed = g_steal_pointer(&ex_variants_at(batch->variants, design)->packed);
    if (packed &&
        !ex_store_add(study->store, ex_study_key(study, design, EX_DESIGN_RUN), packed, error))
        return false;
    size_t before = jobs->len;
    for (size_t run = 0; run < ex_study_runs(study, design); run++)
        if (is_missing(study, design, run))
            g_array_append_vals(jobs, &(job){design, run}, 1);
    return jobs->len == before || ex_variants_hold(batch->variants, design, error);
}

static bool do_missing_runs(batch *batch, ex_error *error)
{
    count_runs(batch);
    size_t designs = batch->study->designs->len;
    for (size_t first = 0; first < designs; first += EX_PLANS_HELD) {
        size_t end = MIN(first + EX_PLANS_HELD, designs);
        g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(job));
        for (size_t design = first; design < end; design++)
            if (!list_jobs(batch, design, jobs, error))
                return false;
        do_jobs(batch, jobs);
        if (batch->stopped)
            return ex_fail(error, batch->error.status, "%s", batch->error.message);
        for (size_t design = first; design < end; design++)
            ex_variants_release(batch->variants, design);
    }
    return true;
}

// A variant with an incomplete run has no time to converge to.
static bool judge(const ex_study *study, size_t design, const char **unsettled, bool *complete,
                  ex_error *error)
{
    ex_convergence *convergence = ex_convergence_create();
    bool read = true;
    *complete = true;
    for (size_t run = 0; read && *complete && run < study->runs; run++) {
        g_autoptr(ex_record) record = ex_study_record(study, design, run, error);
        read = record != NULL;
        *complete = read && record->result.state == EX_COMPLETE;
        g_autofree double *times = *complete ? ex_record_exit_times(record) : NULL;
        if (times)
            ex_convergence_add(convergence, times, record->result.evacuated);
    }
    *unsettled = *complete ? ex_convergence_unsettled(convergence) : NULL;
    ex_convergence_destroy(convergence);
    return read;
}

// Sets the study's reason to stop if there is one. All variants go on together, to stay paired.
static bool consider_stopping(ex_study *study, ex_error *error)
{
    const char *unsettled = NULL;
    size_t complete_variants = 0;
    for (size_t design = 0; !unsettled && design < study->variant_count; design++) {
        bool complete = false;
        if (!judge(study, design, &unsettled, &complete, error))
            return false;
        complete_variants += complete;
    }
    if (unsettled && study->runs < EX_AUTO_MOST)
        return true;
    g_free(study->stop);
    if (unsettled)
        study->stop = g_strdup_printf("Stopped at the limit of %zu runs, although %s had not "
                                      "converged. Give --runs a larger number to go on.",
                                      study->runs, unsettled);
    else if (complete_variants == 0)
        study->stop = g_strdup_printf("Stopped after %zu runs because people were left inside, so "
                                      "there is no evacuation time to converge.",
                                      study->runs);
    else
        study->stop = g_strdup_printf(
            "Stopped after %zu runs because the results%s converged: %s.", study->runs,
            complete_variants < study->variant_count ? " of the variants that always empty" : "",
            ex_convergence_rule);
    return true;
}

static bool do_variants(batch *batch, ex_error *error)
{
    ex_study *study = batch->study;
    for (;; study->runs += EX_AUTO_STRIDE) {
        if (!do_missing_runs(batch, error) ||
            (study->automatic && !consider_stopping(study, error)))
            return false;
        if (!study->automatic || *study->stop)
            return true;
    }
}

bool ex_batch_run(ex_variants *variants, const ex_follower *follower, ex_error *error)
{
    batch batch = {.variants = variants, .study = variants->study, .follower = follower};
    g_mutex_init(&batch.lock);
    bool finished = do_variants(&batch, error);
    if (finished && batch.study->shard == 1)
        finished = ex_variants_add_reruns(variants, error) && do_missing_runs(&batch, error);
    g_mutex_clear(&batch.lock);
    return finished;
}
