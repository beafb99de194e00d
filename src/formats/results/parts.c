#include "formats/results/parts.h"

#include "formats/table/heading.h"

#include <string.h>

static const struct {
    Part part;
    const char *keys;
} HEADINGS[] = {
    {PART_INSTANCE,
     "instance|instances|instancename|inst|problem|problemname|probleminstance|instanz"},
    {PART_INSTANCE, "name|file|filename|instanceid|instanceno|instancenumber|problemno|prob"},
    {PART_INSTANCE, "no|nr|num|number|id|index"},
    {PART_SET, "set|setname|benchmark|dataset|instanceset"},
    {PART_SOURCE, "source|solver"},
    {PART_SOURCE, "reference|ref|paper|author|authors|foundby|label"},
    {PART_METHOD, "method|algorithm|algo|heuristic"},
    {PART_YEAR, "year"},
    {PART_BEST_SECONDS, "bestseconds|besttime|timetobest|ttb"}, // before "best", which has no unit
    {PART_VALUE,
     "value|objective|objectivevalue|obj|cost|totalcost|result|twt|totalweightedtardiness|"
     "weightedtardiness|totaltardiness|tardiness|solutionvalue|z|fitness"},
    {PART_VALUE,
     "best|bestvalue|bestknown|bestknownvalue|bestknownsolution|bks|bkv|ub|upperbound|opt|"
     "optimum|optimalvalue"},
    {PART_BOUND, "lb|lowerbound|bound|bestbound|bestlb"},
    {PART_STATUS, "status|kind|optimal|isoptimal|proved|proven|provedoptimal|provenoptimal"},
    {PART_SEQUENCE, "sequence|schedule|order|permutation|solution|jobsequence|joborder|seq"},
    {PART_SEED, "seed|randomseed"},
    {PART_SEED, "run|runno|runid|replication|rep|trial"},

    {PART_SECONDS, "cpuseconds|seconds|cputime|sec|secs"},
    {PART_SECONDS, "time|runtime|runningtime|elapsed|walltime|cpu|t"},
    {PART_ITERATIONS, "iterations|iters|iter|generations"},
    {PART_EVALUATIONS, "evaluations|evals"},
    {PART_REASON, "reason"},
    {PART_ASIDE,
     "n|jobs|size|tau|r|eta|tf|rdd|ptv|ddr|class|group|fingerprint|gap|dev|deviation|rpd|"
     "improvement|avg|average|mean|median|worst|std|stddev|sd|nodes|note|notes|comment|comments|"
     "remark|remarks|date|recorded"},
};

Part part_of_heading(const char *text, int *rank) {
    const Heading heading = heading_parse(text_equal(text, "#") ? "no" : text);
    for (*rank = 0; *rank < (int)COUNT_OF(HEADINGS); ++*rank)
        if (heading_is(&heading, HEADINGS[*rank].keys))
            return HEADINGS[*rank].part;
    const bool measure =
        strchr(text, '%') ||
        (heading.time_unit && !strpbrk(text, "0123456789") && strpbrk(text, "([")) ||
        text_ends_with(heading.bare, "gap") || text_ends_with(heading.bare, "time");
    return measure ? PART_ASIDE : PART_OTHER;
}
