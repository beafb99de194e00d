// ACO_AP: Anghinolfi and Paolucci, "A new ant colony optimization approach for the single machine
// total weighted tardiness scheduling problem". `solve` is their Figure 1.
#include "search/random_descent.h"
#include "solvers/parts/atcs.h"
#include "solvers/parts/descents.h"
#include "solvers/parts/trails.h"

static const Param PARAMS[] = {
    {"ants", PARAM_INTEGER, "30", 1, 100000, NULL, "ants in an iteration"},
    {"alpha", PARAM_REAL, "0.1", 0, 1, NULL, "rate of the global update"},
    {"beta", PARAM_REAL, "1", 0, 20, NULL, "first exponent of the ATCS heuristic"},
    {"phi", PARAM_REAL, "0.9", 0, 1, NULL, "what beta-decay multiplies beta by in an iteration"},
    {"rho", PARAM_REAL, "0.05", 0, 1, NULL, "rate of the local update"},
    {"q0", PARAM_REAL, "0.7", 0, 1, NULL, "chance of taking the best job instead of drawing one"},
    {"beta-decay", PARAM_SWITCH, "1", 0, 1, NULL, "let the heuristic fade"},
    {"cbs", PARAM_SWITCH, "1", 0, 1, NULL, "reinforce a job at its best position and all later"},
    {"rlpu", PARAM_SWITCH, "1", 0, 1, NULL, "undo the local updates after each iteration"},
    {"timing", PARAM_CHOICE, "bi", 0, 0, "bi|iswls",
     "search from the iteration's best ant, or from each ant that beats all earlier ants"},
    {"ls", PARAM_CHOICE, "ap", 0, 0, "ap|lj|none",
     "local search: the paper's random moves, or the descents of aco-lj"},
    {0},
};

// τ'max. Its value changes nothing but the scale of the trails.
#define TRAIL_MAX 100.0F

typedef struct {
    Run *run;
    int64_t ants;
    double q0, beta, phi;
    float alpha, rho;
    bool cbs, rlpu, iswls;
    LocalSearch *local_search;

    Atcs atcs;
    Trails trails;
    Wheel wheel;
    Ant ant;
    Searcher searcher;
    Tour leader;      // the iteration's best ant
    int64_t best_ant; // Z(x*WLS), the least cost of any ant before local search
    float *goals;     // a row of τ'max for the components in Ω*, and 0 for the others
} Colony;

static void search_at_random(Searcher *searcher) {
    random_descent(searcher->sequence, &searcher->run->random, searcher->scratch);
}

static bool start(Colony *colony, Run *run, Error *error) {
    static LocalSearch *const SEARCHES[] = {search_at_random, descend_by_inserts_and_swaps, NULL};
    const Settings *settings = run->settings;
    *colony = (Colony){
        .run = run,
        .ants = setting_integer(settings, "ants"),
        .q0 = setting_real(settings, "q0"),
        .beta = setting_real(settings, "beta"),
        .phi = setting_switch(settings, "beta-decay") ? setting_real(settings, "phi") : 1,
        .alpha = (float)setting_real(settings, "alpha"),
        .rho = (float)setting_real(settings, "rho"),
        .cbs = setting_switch(settings, "cbs"),
        .rlpu = setting_switch(settings, "rlpu"),
        .iswls = setting_is(settings, "timing", "iswls"),
        .local_search = SEARCHES[setting_choice(settings, "ls")],
        .wheel = wheel_new(&run->arena, run->instance->jobs),
        .ant = ant_new(run),
        .searcher = searcher_new(run),
        .leader.order = run_new_order(run),
        .best_ant = INT64_MAX,
        .goals = ARENA_NEW(&run->arena, float, padded(run->instance->jobs)),
    };
    const TrailOptions trails = {TRAILS_BY_POSITION, TRAIL_MAX / 2, .unit = 1, .with_logs = true};
    return atcs_start(&colony->atcs, run, (AtcsOptions){.after_setup = true}, error) &&
           trails_start(&colony->trails, run, trails, error);
}

// Eq. 2 to 5. The print of Eq. 4 lacks the minus sign of its slack term.
static bool construct(Colony *colony) {
    Run *run = colony->run;
    Ant *ant = &colony->ant;
    for (ant_restart(ant); ant_goes_on(ant, run);) {
        atcs_score(&colony->atcs, ant, trails_log_row(&colony->trails, ant->placed),
                   (float)colony->beta, &colony->wheel);
        ant_place(ant, wheel_choose(&colony->wheel, &run->random, colony->q0));
    }
    return ant_arrives(ant, run);
}

// Eq. 7. The ants read only the logarithms, and the global update takes those afresh from the
// values, so RLPU is simply to leave the values alone.
static void update_locally(Colony *colony) {
    const float keep = float_max(1 - colony->rho, TRAIL_FLOOR), log_keep = float_log(keep);
    for (int32_t position = 0; position < colony->run->instance->jobs; position++) {
        const int32_t job = colony->ant.tour.order[position];
        trails_log_row(&colony->trails, position)[job] += log_keep;
        if (!colony->rlpu)
            trails_row(&colony->trails, position)[job] *= keep;
    }
}

static void search_from(Colony *colony, Tour *tour) {
    searcher_improve(&colony->searcher, colony->local_search, tour);
    run_offer(colony->run, tour->order, tour->cost);
}

// ISWLS compares an ant with all before it, those of its own iteration too. Otherwise every ant of
// the first iteration would be searched, where the paper counts 9.5 searches in a whole run.
static void judge(Colony *colony) {
    Tour *tour = &colony->ant.tour;
    run_sample(colony->run, tour->order, tour->cost);
    if (colony->iswls && tour->cost < colony->best_ant) {
        colony->best_ant = tour->cost;
        search_from(colony, tour);
    } else if (!colony->iswls && tour->cost < colony->leader.cost) {
        tour_copy(&colony->leader, tour, colony->run->instance->jobs);
    }
}

VECTORISED static void approach(float *restrict trails, const float *restrict goals, int32_t jobs,
                                float alpha) {
    for (int32_t job = 0; job < padded(jobs); job++)
        trails[job] = float_max(trails[job] + alpha * (goals[job] - trails[job]), TRAIL_FLOOR);
}

// Eq. 8 to 10 in one: a trail goes the share α of its way to τ'max if it is in Ω*, and else to 0.
// Ω* is that of Eq. 11, or with CBS of Eq. 12.
static void update_globally(Colony *colony) {
    Run *run = colony->run;
    const int32_t jobs = run->instance->jobs;
    memset(colony->goals, 0, (size_t)jobs * sizeof *colony->goals);
    for (int32_t position = 0; position < jobs && !run_over(run, jobs); position++) {
        const int32_t job = run->best_order[position];
        colony->goals[job] = TRAIL_MAX;
        approach(trails_row(&colony->trails, position), colony->goals, jobs, colony->alpha);
        trails_take_logs(&colony->trails, position);
        if (!colony->cbs)
            colony->goals[job] = 0;
    }
}

static bool solve(Run *run, Error *error) {
    Colony colony;
    if (!start(&colony, run, error))
        return false;
    trails_show(&colony.trails, run);
    do {
        colony.leader.cost = INT64_MAX;
        for (int64_t ant = 0; ant < colony.ants && construct(&colony); ant++) {
            update_locally(&colony);
            judge(&colony);
        }
        if (colony.leader.cost < INT64_MAX)
            search_from(&colony, &colony.leader);
        update_globally(&colony);
        colony.beta = colony.beta > 1e-20 ? colony.phi * colony.beta : 0; // Eq. 6
    } while (trails_iterate(&colony.trails, run));
    return true;
}

const Solver solver_aco_ap = {
    .name = "aco-ap",
    .summary = "ant colony with bounded, cost-free trails (Anghinolfi and Paolucci)",
    .params = PARAMS,
    .budget = "iterations=1000,stall=50",
    .accepts = trails_accept,
    .solve = solve,
};
