// acodb run: plans the runs that a command line or a study asks for, and makes or submits them.
#include "base/file.h"
#include "runner/environment.h"
#include "runner/external.h"
#include "runner/labels.h"
#include "runner/shard.h"
#include "tools/cli/common.h"
#include "tools/cli/run_campaign.h"

#include <sys/stat.h>

enum { JOBS_MAX = 1024 };

static const Option OPTIONS[] = {
    OPTIONS_SELECTION,
    {"runs", "N", "runs of each solver on each instance (default: 1)", 0, false},
    {"seed", "S", "the seed of the first run; run r has S + r - 1 (default: 1)", 0, false},
    {"time-limit", "SECONDS", "CPU seconds a run, unless its solver sets time=", 0, false},
    {"as", "LABEL", "the label of the runs; {PARAMETER} stands for its value", 0, false},
    {"trace", "all|improvements", "which iterations to log (default: all)", 0, false},
    {"jobs", "J", "runs at a time (default: one a core)", 'j', false},
    {"retry-failed", NULL, "also make again the runs that gave no result", 0, false},
    {"dry-run", NULL, "count the runs, or print the Slurm scripts, and change nothing", 0, false},
    {"exec", "COMMAND", "an external solver, with {instance}, {seed} and {time}", 0, false},
    {"format", "F", "the format of its instance file (default: csv)", 0, false},
    {"sequence-regex", "REGEX", "finds the schedule in a line of its output", 0, false},
    {"wall-limit", "SECONDS", "its limit by the clock (default: 2 * time limit + 2)", 0, false},
    {"memory-limit", "MB", "its limit on resident memory (default: the machine's)", 0, false},
    {"output-limit", "MB", "its limit on output (default: 64)", 0, false},
    {"shard", "K/N", "make only share K of N of the runs", 0, false},
    {"out", "FILE", "log to this file, for acodb merge, and only read the database", 0, false},
    OPTION_DB,
    {0},
};

// The options that say what to run. They are the keys of a study's [run] section.
#define BATCH_OPTIONS "set instances where runs seed time-limit as trace exec " EXTERNAL_KEYS

typedef struct {
    Arguments *arguments;
    Arena *arena;
    PlanRequest request;
    Environment environment;
    Kernel kernel;
    int64_t jobs;
    bool dry_run;
    const char *out;
    Db *db;
    Plan plan;
} Job;

static Section *section_from_options(Arguments *arguments) {
    Arena *arena = &arguments->arena;
    Section *section = ARENA_NEW(arena, Section, 1);
    *section = (Section){.kind = "run", .name = ""};
    const TextList keys = text_split(arena, BATCH_OPTIONS, ' ');
    for (size_t i = 0; i < keys.count; i++) {
        const TextList values = option_all(arguments, keys.items[i]);
        if (values.count > 0)
            section_put(arena, section,
                        (SectionEntry){keys.items[i], text_join(arena, values, ","), 0});
    }
    return section;
}

static bool read_batches(Job *job, TextList operands, Error *error) {
    Section *section = section_from_options(job->arguments);
    if (operands.count == 0 && !section_find(section, "exec"))
        return error_usage(error, "name a solver, a study or --exec; 'acodb list solvers' shows "
                                  "the solvers");
    if (operands.count > 0)
        section_put(job->arena, section,
                    (SectionEntry){"solver", text_join(job->arena, operands, "\n"), 0});
    Batch *batch = ARENA_NEW(job->arena, Batch, 1);
    job->request.batches = batch;
    job->request.batch_count = 1;
    return batch_read(job->arena, section, false, batch, error);
}

static bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool read_options(Job *job, Error *error) {
    const Arguments *arguments = job->arguments;
    const char *shard = option_text(arguments, "shard");
    job->dry_run = option_given(arguments, "dry-run");
    job->out = option_text(arguments, "out");
    job->request.retry_failed = option_given(arguments, "retry-failed");
    if (job->out && (!*job->out || same_file(job->out, cli_db_path(arguments))))
        return error_usage(error, "--out must name a file other than the database");
    if (!option_integer(arguments, "jobs", 1, JOBS_MAX, &job->jobs, error) ||
        (shard && !shard_parse(shard, &job->request.shard, &job->request.shard_count, error)) ||
        !kernel_choose(&job->kernel, error))
        return false;
    job->environment = environment_describe(job->arena, job->kernel);
    job->request.environment = job->out ? NULL : &job->environment;
    return true;
}

// What must be written before planning is kept only if the plan is sound and is to be carried out.
static bool prepare_and_plan(Job *job, Error *error) {
    Labels labels;
    if (!labels_gather(job->arena, job->request.batches, job->request.batch_count, &labels,
                       error) ||
        !db_begin(job->db, error))
        return false;
    if (job->request.retry_failed)
        labels_free_failed(job->db, &labels);
    const bool ok = plan_make(job->db, job->arena, &job->request, &job->plan, error);
    if (!job->dry_run)
        return db_finish(job->db, ok, error);
    db_rollback(job->db);
    return ok;
}

static bool open_and_plan(Job *job, Error *error) {
    const bool prepares = !job->out && job->request.retry_failed;
    const bool only_reads = job->out || (job->dry_run && !prepares);
    job->db = cli_open_db(job->arguments, only_reads ? DB_READ : DB_WRITE, error);
    if (!job->db)
        return false;
    if (job->out && (!job->dry_run || path_exists(job->out))) {
        job->request.out = db_open(job->out, job->dry_run ? DB_READ : DB_CREATE, error);
        if (!job->request.out)
            return false;
    }
    return prepares ? prepare_and_plan(job, error)
                    : plan_make(job->db, job->arena, &job->request, &job->plan, error);
}

static bool carry_out(Job *job, Error *error) {
    if (job->dry_run) {
        run_print_plan(&job->plan);
        return true;
    }
    if (job->out) {
        if (!shard_prepare(job->db, job->request.out, job->arena, &job->plan, error))
            return false;
        db_close(job->db);
        job->db = NULL;
    }
    return run_campaign(job->out ? job->request.out : job->db, job->out != NULL, &job->plan,
                        job->kernel, (int)job->jobs, error);
}

static bool run(Arguments *arguments, Error *error) {
    Job job = {.arguments = arguments,
               .arena = &arguments->arena,
               .request = {.shard_count = 1},
               .jobs = environment_cores()};
    const bool ok = read_options(&job, error) && read_batches(&job, arguments->operands, error) &&
                    open_and_plan(&job, error) && carry_out(&job, error);
    db_close(job.request.out);
    db_close(job.db);
    return ok;
}

int main(int argc, char **argv) {
    static const Tool TOOL = {
        .name = "run",
        .summary = "run solvers or a study, and log every run",
        .usage = "acodb run SOLVER[:key=value,...]... --set S [OPTION...]\n"
                 "acodb run --exec 'PROGRAM {instance} {seed} {time}' --as LABEL --set S "
                 "[OPTION...]\n"
                 "acodb run STUDY.ini [--quick] [OPTION...]",
        .description =
            "Runs that are in the database are not made again, so repeating a command resumes it.\n"
            "A parameter may have several levels, as in ants=10/30: every combination is run.\n"
            "An external solver prints 'sequence J1 J2 ...', and may print 'iteration VALUE' and\n"
            "'value V'. The exit status is 1 if a run gave no result or was not made.",
        .options = OPTIONS,
        .examples = "acodb run aco-ap --set wtsds --runs 10\n"
                    "acodb run aco-ap:rlpu=0/1 memetic --set wtsds --where tau=0.3 --time-limit 1\n"
                    "acodb run --exec './mine {instance} {seed} {time}' --as mine --set wt40 "
                    "--time-limit 5\n"
                    "acodb run aco-ap --set wtsds --runs 10 --slurm 20 --sbatch=--time=30\n"
                    "acodb run study.ini --dry-run",
        .run = run,
    };
    return tool_main(&TOOL, argc, argv);
}
