/* The papers' ten models: against known values, against each other, and at their edges. */
#include "tests/papers/fl-paper-support.h"

#include <math.h>

/* Values with few digits are the papers' own, after the corrections in docs/models.md. The others
 * were computed by an independent implementation of the papers' methods. */
/* clang-format off */
static const FlKnownValue known_values[] = {
  { "output-queued", "ports=1 load=0.5", "waiting_time", 0, 1e-06 },
  { "output-queued", "ports=2 load=0.8", "waiting_time", 1, 1e-05 },
  { "output-queued", "ports=4 load=0.5", "sojourn_time", 1.375, 1e-05 },
  { "output-queued", "ports=16 load=0.9", "waiting_time", 4.21875, 1e-05 },
  { "output-queued", "ports=inf load=0.8", "waiting_time", 2, 1e-05 },
  { "output-queued", "ports=4 load=1", "waiting_time", INFINITY, 0 },
  { "output-queued", "ports=4 load=0.5 level=0", "waiting_tail", 0.294044148, 1e-06 },
  { "output-queued", "ports=16 load=0.9 level=10", "waiting_tail", 0.0921757752, 1e-06 },
  { "output-queued", "ports=inf load=0.8 level=1", "queue_tail", 0.365480064, 1e-06 },
  { "output-queued", "ports=inf load=0.5 level=40", "queue_probability", 7.05119141e-23, 1e-28 },

  { "dropping", "ports=inf load=1", "throughput", 0.632, 0.0005 },
  { "dropping", "ports=inf", "crossover_load", 0.881, 0.0005 },
  { "dropping", "ports=3", "crossover_load", 0.9535, 0.0005 },
  { "dropping", "ports=5", "crossover_load", 0.9235, 0.0005 },
  { "dropping", "ports=6", "crossover_load", 0.9165, 0.0005 },
  { "dropping", "ports=7", "crossover_load", 0.9115, 0.0005 },
  { "dropping", "ports=8", "crossover_load", 0.9075, 0.0005 },
  { "dropping", "ports=4", "crossover_load", 0.934942686, 1e-06 },
  { "dropping", "ports=2", "crossover_load", 1, 1e-05 },
  { "dropping", "ports=4 load=0.5", "loss_probability", 0.172363281, 1e-06 },
  { "dropping", "ports=8 load=1", "throughput", 0.656391084, 1e-06 },

  { "input-queued", "ports=1", "saturation_throughput", 1.0000, 0.00005 },
  { "input-queued", "ports=2", "saturation_throughput", 0.7500, 0.00005 },
  { "input-queued", "ports=3", "saturation_throughput", 0.6825, 0.00005 },
  { "input-queued", "ports=5", "saturation_throughput", 0.6399, 0.00005 },
  { "input-queued", "ports=7", "saturation_throughput", 0.623370532, 1e-06 },
  { "input-queued", "ports=8", "saturation_throughput", 0.6184, 0.00005 },
  { "input-queued", "ports=inf", "saturation_throughput", 0.5858, 0.00005 },
  { "input-queued", "ports=4", "saturation_throughput", 0.655241935, 1e-06 },
  { "input-queued", "ports=9", "saturation_throughput", 0.6146, 0.00005 },
  { "input-queued", "ports=10", "saturation_throughput", 0.6116, 0.00005 },
  { "input-queued", "ports=11", "saturation_throughput", 0.6091, 0.00005 },
  { "input-queued", "ports=6", "saturation_throughput", 0.630149567, 1e-06 },
  { "input-queued", "ports=16", "saturation_throughput", 0.601615594, 1e-06 },
  { "input-queued", "ports=64", "saturation_throughput", 0.589720, 0.0001 },
  { "input-queued", "ports=4 load=0.55", "service_second_moment", 2.435, 0.0005 },
  { "input-queued", "ports=128 load=0.5", "service_second_moment", 3.024, 0.001 },
  { "input-queued", "ports=4 load=0.5", "throughput", 0.5, 1e-06 },
  { "input-queued", "ports=8 load=0.3", "sojourn_time", 1.29005922, 1e-05 },
  { "input-queued", "ports=4 load=0.8", "sojourn_time", INFINITY, 0 },
  { "input-queued", "ports=inf load=0.5 method=khm", "waiting_time", 2.38888889, 1e-05 },
  { "input-queued", "ports=inf load=0.3 method=khm", "waiting_time", 0.352799547, 1e-06 },
  { "input-queued", "ports=inf load=0.55 method=khm", "waiting_time", 6.796234, 1e-05 },
  { "input-queued", "ports=inf load=0.5 method=kkl", "sojourn_time", 3, 1e-05 },
  { "input-queued", "ports=4 load=0.06 packet=6", "network_time", 7.31634385, 1e-05 },
  { "input-queued", "ports=4 load=0.36 packet=6", "service_time", 7.18473947, 1e-05 },
  { "input-queued", "ports=4 load=0.6 packet=6", "switch_time", 38.6626252, 0.0001 },

  { "hol", "inputs=2 outputs=2 scv=0", "approximation_error", 0, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=0.025", "approximation_error", 0.0063, 0.0001 },
  { "hol", "inputs=2 outputs=2 scv=0.05", "approximation_error", 0.0071, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=0.1", "approximation_error", 0.0075, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=0.25", "approximation_error", 0.0067, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=0.5", "approximation_error", 0.0043, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=1", "approximation_error", 0, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=1.5 phase_ratio=1", "approximation_error", -0.0058, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=2 phase_ratio=1", "exact_throughput", 0.636363636, 1e-06 },
  { "hol", "inputs=2 outputs=2 scv=3 phase_ratio=1", "approximation_error", -0.0207, 0.00005 },
  { "hol", "inputs=2 outputs=2 scv=4 phase_ratio=1", "approximation_error", -0.0278, 0.00005 },
  { "hol", "inputs=3 outputs=3 scv=0", "approximation_error", 0.0017, 0.00005 },
  { "hol", "inputs=3 outputs=3 scv=1", "approximation_error", 0, 0.00005 },
  { "hol", "inputs=4 outputs=4 scv=0", "approximation_error", 0.001, 0.00005 },
  { "hol", "inputs=4 outputs=4 scv=1", "approximation_error", 0, 0.00005 },
  { "hol", "inputs=8 outputs=4 scv=1", "throughput", 0.727272727, 1e-06 },
  { "hol", "inputs=4 outputs=8 scv=0", "throughput", 0.408380682, 1e-06 },
  { "hol", "inputs=16 outputs=8 scv=2", "limit_throughput", 0.605551275, 1e-06 },
  { "hol", "inputs=2 outputs=2 scv=4 phase_ratio=0.1", "exact_throughput", 0.649923896, 1e-06 },

  { "voq", "ports=16 load=0.8 service_rate=0.85 zipf=1", "waiting_time", 3.23353454, 1e-05 },
  { "voq", "ports=16 load=0.8 service_rate=0.9 zipf=1", "queue_length.1", 0.266224666, 1e-06 },
  { "voq", "ports=16 load=0.5 service_rate=0.85 zipf=1", "queue_length.1", 0.0646583714, 1e-06 },
  { "voq", "ports=16 load=0.84 service_rate=0.85 zipf=1", "queue_length.1", INFINITY, 0 },
  { "voq", "ports=16 load=0.8 service_rate=0.85 zipf=0", "queue_length", 2.4, 1e-05 },

  { "non-uniform", EXAMPLE, "saturated_throughput.3", 0.63945878, 1e-06 },
  { "non-uniform", EXAMPLE " total_load=2.1470", "throughput.1", 0.7515, 0.0001 },
  { "non-uniform", EXAMPLE " total_load=2.4669", "throughput.1", 0.7144, 0.0001 },
  { "non-uniform", EXAMPLE " total_load=3.3199", "throughput.3", 0.6640, 0.0001 },
  { "non-uniform", EXAMPLE " total_load=4.3869", "throughput.1", 0.6352, 0.0001 },
  { "non-uniform", EXAMPLE " train_length=2", "saturation_load.1", 2.034, 0.0006 },
  { "non-uniform", EXAMPLE " train_length=3", "saturation_load.2", 2.273, 0.0006 },
  { "non-uniform", EXAMPLE " train_length=5", "saturation_load.2", 2.242, 0.0006 },
  { "non-uniform", EXAMPLE " train_length=10", "saturation_load.4", 3.878, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=1.8", "queueing_time.4", 0.167491031, 1e-06 },
  { "non-uniform", EXAMPLE " total_load=2.8", "queueing_time.3", 2.31588241, 1e-05 },
  { "non-uniform", EXAMPLE " total_load=1.8 arrivals=bursty", "sojourn_time.4", 1.60273005, 1e-05 },
  { "non-uniform", "destinations=0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25 weights=1:1:1:1 total_load=2", "sojourn_time.3", 1.96210012, 1e-05 },
  { "non-uniform", "destinations=0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25 weights=7:1:1:1 total_load=1.6", "service_time.2", 1.21752487, 1e-05 },
  { "non-uniform", "destinations=1/1/1/1 weights=1:1:1:1", "saturation_load.1", 1, 1e-06 },

  { "two-station", "jobs=10 servers=1:1 capacity=7:5 service_time=2:0.9 self_loop=0.3:0", "blocking_probability.2", 0.687, 0.001 },
  { "two-station", "jobs=10 servers=1:2 capacity=7:5 service_time=2:0.9 self_loop=0.3:0", "mean_jobs.1", 6.992239, 0.00001 },
  { "two-station", "jobs=20 capacity=18:10 service_time=2:3.333333 blocking=classical", "throughput", 0.299272, 0.00001 },
  { "two-station", "jobs=20 capacity=18:10 service_time=2:3.333333 blocking=rejection", "residence_time.2", 28.83, 0.01 },
  { "two-station", "jobs=25 capacity=18:13 service_time=0.8:0.5 blocking=classical", "throughput", 1.238925, 0.00001 },
  { "two-station", "jobs=25 capacity=18:13 service_time=0.8:0.5 blocking=rejection", "residence_time.2", 6.87, 0.01 },
  { "two-station", "jobs=15 capacity=10:10 service_time=1.111:1.5 blocking=classical", "throughput", 0.643420, 0.00001 },
  { "two-station", "jobs=15 capacity=10:10 service_time=1.111:1.5 blocking=rejection", "mean_jobs.2", 8.330415, 0.00001 },
  { "two-station", "jobs=8 capacity=4:7 service_time=10:2.5 blocking=classical", "throughput", 0.099927, 0.00001 },
  { "two-station", "jobs=8 capacity=4:7 service_time=10:2.5 blocking=rejection", "residence_time.2", 43.69, 0.01 },
  { "two-station", "jobs=50 capacity=31:24 service_time=4:2 blocking=classical", "residence_time.1", 122.61, 0.01 },
  { "two-station", "jobs=50 capacity=31:24 service_time=4:2 blocking=rejection", "mean_jobs.1", 30.095238, 0.00001 },
  { "two-station", "jobs=15 capacity=10:10 service_time=1.111:1.5 blocking=service", "blocking_probability.1", 0.310615, 0.00001 },
  { "two-station", "jobs=9 servers=3:2 capacity=5:6 service_time=2:1 self_loop=0.2:0.1 blocking=classical", "states", 8, 0 },
  { "two-station", "jobs=9 servers=3:2 capacity=5:6 service_time=2:1 self_loop=0.2:0.1 blocking=rejection", "residence_time.2", 4.128440, 0.00001 },
  { "two-station", "jobs=5000 capacity=3000:4000 service_time=1:3", "blocking_probability.1", 0.666667, 0.00001 },

  { "polling", "load=0.5 weights=1:2:3:4 arrivals=poisson method=chain truncation=2", "waiting_time.3", 0.499, 0.001 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson method=chain truncation=2", "queue_length.4", 0.689316, 0.0001 },
  { "polling", "load=0.9 weights=1:2:3:4 arrivals=poisson method=chain truncation=2", "waiting_time.4", 6.475362, 0.001 },
  { "polling", "load=0.9 weights=1:2:3:4 arrivals=poisson method=chain truncation=3", "waiting_time.2", 2.01, 0.01 },
  { "polling", "load=0.5 weights=1:2:3:4 arrivals=poisson method=batch", "waiting_time.2", 0.423, 0.001 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson method=batch", "waiting_time.2", 0.938, 0.001 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson method=boxma-meister", "waiting_time.1", 0.846405, 0.00001 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson stay=1 method=chain truncation=3", "waiting_time.4", 0.995424, 0.0001 },
  { "polling", "load=0.7 weights=1:2:4 arrivals=geometric stay=0.3:0:1 visit_order=0:0.3:0.7/0.5:0:0.5/1:0:0 method=chain truncation=2", "waiting_time.1", 1.449077, 0.0001 },
  { "polling", "load=0.7 weights=1:1:1:7 arrivals=bernoulli stay=0.3 visit_order=uniform method=chain truncation=2", "waiting_time.1", 0.726752, 0.0001 },
  { "polling", "load=0.6 weights=1:3 arrivals=bernoulli method=chain truncation=1", "waiting_time.1", 0.186079, 0.0001 },
  { "polling", "load=0.9 weights=1:1 arrivals=bernoulli method=chain truncation=20", "waiting_time.1", 2.250000, 0.0001 },
  { "polling", "load=0.6 weights=1:3:2 arrivals=bernoulli packet=3 method=chain truncation=3", "queue_length.2", 0.519533, 0.0001 },
  { "polling", "load=0.6 weights=1:3:2 arrivals=bernoulli packet=3 method=batch", "waiting_time.1", 1.581653, 0.00001 },
  { "polling", "load=0.8 weights=1 arrivals=geometric", "waiting_time.1", 4.000000, 0.00001 },

  { "tree", "tree=n1:n2:6/3:3/2:2:n3/1:1 load=0.7 arrivals=bernoulli packet=1 method=boxma-meister", "delay.1", 0.936214, 0.00001 },
  { "tree", "tree=n1:n2:6/3:3/2:2:n3/1:1 load=0.7 arrivals=bernoulli packet=1 method=chain truncation=3", "delay.4", 1.054043, 0.0001 },
  { "tree", "tree=n1:n2:6/3:3/2:2:n3/1:1 load=0.7 arrivals=bernoulli packet=4 method=boxma-meister", "mean_delay", 4.436214, 0.00001 },
  { "tree", "tree=n1:n2:6/3:3/2:2:n3/1:1 load=0.7 arrivals=bernoulli packet=4 method=chain truncation=3", "delay.2", 4.465425, 0.0001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli packet=1 method=boxma-meister", "delay.2", 0.833333, 0.00001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli packet=1 method=batch", "delay.4", 1.200000, 0.00001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli packet=1 method=chain truncation=3", "delay.1", 0.382794, 0.0001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli packet=4 method=boxma-meister", "delay.1", 3.000000, 0.00001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli packet=4 method=batch", "delay.2", 3.666667, 0.00001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli packet=4 method=chain truncation=3", "latency.6", 11.676681, 0.0001 },
  { "tree", "tree=n1:0.1/0.15:0.75 load=0.8 arrivals=bernoulli method=chain truncation=3", "delay.3", 0.930661, 0.0001 },
  { "tree", "tree=n1:n2:1/1:1/1:1:n3/1:1 load=0.7 arrivals=bernoulli stay=1 method=chain truncation=3", "delay.1", 1.434530, 0.0001 },
  { "tree", "tree=n1:n2/1:1/1:1 load=0.8 arrivals=bernoulli method=batch", "latency.1", 3.500000, 0.00001 },

  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=32", "sink_packets.1", 4.84, 0.01 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=7", "throughput.4", 0.400000, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=16", "throughput.3", 0.321164, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=24", "throughput.4", 0.282725, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=40", "throughput.4", 0.188572, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=48", "throughput.1", 0.292288, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=55", "throughput.1", 0.357143, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=32 share=0.25", "round_trip.1", 529.271527, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=20:16:12:8 buffer=64 share=0.5", "sink_packets.1", 19.821429, 0.00001 },
  { "closed-tree", "weights=0.1:0.2:0.3:0.4 limits=800:640:480:320 buffer=1280", "throughput.3", 0.365564, 0.00001 },
  { "closed-tree", "weights=0.001:0.999 limits=200:8 buffer=128", "throughput.2", 0.062015, 0.00001 },
  { "closed-tree", "discipline=bernoulli stay=0.3:0.6 limits=3:2 buffer=3", "throughput.1", 0.560694, 0.00001 },
  { "closed-tree", "discipline=bernoulli stay=0.5 visit_order=uniform limits=4:2:1 buffer=4", "throughput.2", 0.281271, 0.00001 },
  { "closed-tree", "discipline=bernoulli stay=0 visit_order=cyclic limits=2:2:3 buffer=5", "throughput.3", 0.333333, 0.00001 },
  { "closed-tree", "discipline=bernoulli stay=0 visit_order=cyclic limits=20:16:12:8 buffer=40", "throughput.3", 0.268293, 0.00001 },
};

static const struct { const char *model, *settings, *named; } refusals[] = {
  { "output-queued", "ports=0 load=0.5", "ports" },
  { "output-queued", "ports=2.5 load=0.5", "ports" },
  { "output-queued", "ports=4", "load" },
  { "output-queued", "ports=4 load=nan", "load" },
  { "output-queued", "ports=4 load=1.01", "load" },
  { "output-queued", "ports=4 load=0.5 level=1e9", "level" },
  { "dropping", "ports=4 lode=0.5", "lode" },
  { "dropping", "ports=4 load=0", "load" },
  { "input-queued", "load=0.5", "ports" },
  { "input-queued", "ports=4 method=khm packet=2", "packet" },
  { "hol", "inputs=2 outputs=2 scv=-1", "scv" },
  { "hol", "inputs=2 outputs=2 scv=2 phase_ratio=0", "phase_ratio" },
  { "voq", "ports=inf load=0.5 service_rate=0.9", "ports" },
  { "non-uniform", "destinations=0.5:0.6/1:0 weights=1:1", "destinations" },
  { "non-uniform", "destinations=0.5:0.5/1 weights=1:1", "destinations" },
  { "non-uniform", "destinations=0.5:0.5/1:0 weights=1:1:1", "weights" },
  { "non-uniform", "destinations=1/1/1/1/1/1/1/1/1/1/1 weights=1:1:1:1:1:1:1:1:1:1:1", "destinations" },
  { "polling", "load=1 weights=1:2", "load" },
  { "polling", "load=0.5 weights=1:0", "weights" },
  { "polling", "load=0.5 weights=1:2:3 stay=0:1", "stay" },
  { "polling", "load=0.5 weights=1:2 visit_order=0.5:0.5/1:0", "visit_order" },
  { "polling", "load=0.5 weights=1:2:3 visit_order=0:1:0/1:0:0/1:0:0", "visit_order" },
  { "polling", "load=0.5 weights=1:2:3:4:5:6:7:8", "truncation" },
  { "polling", "load=0.5 weights=1:2 truncation=1000000", "truncation" },
  { "tree", "tree=n1:n1/1 load=0.5", "tree" },
  { "tree", "tree=1:1/1 load=0.5", "tree" },
  { "tree", "tree=n0:1 load=0.5", "tree" },
  { "closed-tree", "limits=1 buffer=1 weights=1", "limits" },
  { "closed-tree", "limits=2:2.5 buffer=1 weights=1:1", "limits" },
  { "closed-tree", "limits=2:2 buffer=1", "weights" },
  { "closed-tree", "limits=1000000:1000000 buffer=60000 weights=1:1", "buffer" },
  { "two-station", "jobs=12 capacity=7:5 service_time=1:1", "jobs" },
  { "two-station", "jobs=3 capacity=7:5 service_time=1:1 servers=8:1", "servers" },
  { "two-station", "jobs=3 capacity=7:5 service_time=1:1 self_loop=1:0", "self_loop" },
  { "two-station", "jobs=3 capacity=7:5 service_time=1:1 self_loop=0.1:0 blocking=service", "self_loop" },
  { "two-station", "jobs=3 capacity=7 service_time=1:1", "capacity" },
};

/* Worked out by hand. */
static const FlKnownValue edges[] = {
  { "output-queued", "ports=1 load=1", "waiting_time", 0, 0 },
  { "output-queued", "ports=2 load=1", "waiting_time", INFINITY, 0 },
  { "output-queued", "ports=1 load=0.5", "queue_tail", 0, 0 },
  { "dropping", "ports=1 load=1", "throughput", 1, 1e-12 },
  { "dropping", "ports=inf load=1e-9", "loss_probability", 5e-10, 1e-15 },
  { "input-queued", "ports=1 load=1", "sojourn_time", 1, 0 },
  { "input-queued", "ports=1 load=0.5 packet=3", "waiting_time", 1, 1e-12 },
  { "input-queued", "ports=2 load=0.75", "sojourn_time", INFINITY, 0 },
  { "input-queued", "ports=1000000", "saturation_throughput", 0.585786, 1e-5 },
  { "hol", "inputs=9 outputs=1 scv=7", "exact_throughput", 1, 1e-12 },
  { "hol", "inputs=1 outputs=8", "exact_throughput", 0.125, 1e-12 },
  { "voq", "ports=1 load=0.5 service_rate=0.75", "queue_length.1", 0.5, 1e-12 },
  { "voq", "ports=4 load=0.9 service_rate=1", "queue_length", 0, 0 },
  { "voq", "ports=4 load=0.9 service_rate=0.5", "exact_waiting_time", INFINITY, 0 },
  { "non-uniform", "destinations=1:0/0:1 weights=1:3 total_load=1", "waiting_time.2", 0, 1e-9 },
  { "non-uniform", "destinations=1:0/0:1 weights=1:3", "saturation_load.1", 4, 1e-9 },
  { "non-uniform", "destinations=1/1/1 weights=1:1:1 total_load=100", "throughput.2", 1.0 / 3, 1e-9 },
  { "polling", "load=0.5 weights=1 arrivals=poisson", "waiting_time.1", 0.5, 1e-12 },
  { "polling", "load=0.999 weights=7", "waiting_time.1", 0, 0 },
  { "tree", "tree=n1/n2/1 load=0.5 packet=3", "latency.1", 6, 1e-9 },
  { "closed-tree", "limits=5 buffer=1 weights=1 share=0.25", "round_trip.1", 20, 1e-9 },
  { "closed-tree", "limits=9:9 buffer=2 discipline=bernoulli stay=1", "round_trip.2", INFINITY, 0 },
  { "two-station", "jobs=1 capacity=1:1 service_time=1:3", "mean_jobs.2", 0.75, 1e-12 },
  { "two-station", "jobs=1000000 capacity=1e9:1e9 service_time=1:2", "mean_jobs.1", 1, 1e-4 },
};
/* clang-format on */

static void
check_values (const FlKnownValue *values, gsize count)
{
  for (const FlKnownValue *known = values; known < values + count; known++)
    {
      double value = fl_test_value (known->model, known->measure, "%s", known->settings);

      if (value != known->value && !(fabs (value - known->value) <= known->tolerance))
        g_test_fail_printf ("%s %s: %s is %.12g, not %.12g", known->model, known->settings,
                            known->measure, value, known->value);
    }
}

static void
test_known_values (void)
{
  check_values (known_values, G_N_ELEMENTS (known_values));
}

static void
test_edges (void)
{
  check_values (edges, G_N_ELEMENTS (edges));
}

static void
test_refusals (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (refusals); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (FlSettings) settings =
          fl_test_resolve (refusals[i].model, refusals[i].settings, &error);

      if (settings != NULL || strstr (error->message, refusals[i].named) == NULL)
        g_test_fail_printf ("%s %s is not refused by name", refusals[i].model,
                            refusals[i].settings);
    }
}

/* The tails of a distribution sum to its mean, and far out it must stay geometric. */
static void
test_output_distribution (void)
{
  double tails = 0, far[3];

  for (guint level = 0; level < 150; level++)
    tails += fl_test_value ("output-queued", "waiting_tail", "ports=5 load=0.8 level=%u", level);
  g_assert_cmpfloat_with_epsilon (tails, 0.8 * 0.8 / (2 * 0.2), 1e-9);
  for (guint i = 0; i < 3; i++)
    far[i] = fl_test_value ("output-queued", "queue_probability", "ports=inf load=0.5 level=%u",
                            200 + i);
  g_assert_cmpfloat (far[0], >, 0);
  g_assert_cmpfloat_with_epsilon (far[1] / far[0], far[2] / far[1], 1e-9);
}

/* The chain over partitions and that over all heads' destinations share no code. */
static void
test_switch_chains_agree (void)
{
  const char *three_by_four = "destinations=0.25:0.25:0.25:0.25/0.25:0.25:0.25:0.25/"
                              "0.25:0.25:0.25:0.25 weights=1:1:1";

  g_assert_cmpfloat_with_epsilon (
      3 * fl_test_value ("non-uniform", "saturated_throughput.2", "%s", three_by_four),
      4 * fl_test_value ("hol", "exact_throughput", "inputs=3 outputs=4"), 1e-10);
  g_assert_cmpfloat_with_epsilon (
      fl_test_value ("non-uniform", "sojourn_time.1",
                     "destinations=0.5:0.5/0.5:0.5 weights=1:1 total_load=1.2"),
      fl_test_value ("input-queued", "sojourn_time", "ports=2 load=0.6"), 1e-9);
}

/* With a deep truncation the chain must find the conservation law by itself. */
static void
test_chain_conserves_work (void)
{
  static const char *const laws[] = { "bernoulli", "poisson", "geometric" };
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (guint i = 0; i < 12; i++)
    {
      guint n = 2 + i % 2;
      g_autofree char *weights = fl_test_draw_list (random, n, 1, 9, 1);
      g_autofree char *stay = fl_test_draw_list (random, n, 0, 1, 0.25);
      double miss = fl_test_value (
          "polling", "conservation_error",
          "load=0.%u weights=%s stay=%s arrivals=%s packet=%u visit_order=%s truncation=%u",
          n == 2 ? 6 : 3, weights, stay, laws[i % 3], 1 + i / 4, i % 4 == 1 ? "uniform" : "cyclic",
          n == 2 ? 25 : 7);

      g_assert_cmpfloat (fabs (miss), <, 1e-4);
    }
}

/* (7.2.2) by brute force: every sequence of buffer + 1 packets that the limits allow. */
static void
test_closed_tree_by_enumeration (void)
{
  static const guint limits[] = { 1, 3, 5 };
  static const double weights[] = { 0.5, 0.3, 0.2 };

  for (guint buffer = 1; buffer <= 8; buffer++)
    {
      double total = 0, first_is_second = 0;

      for (guint sequence = 0; sequence < pow (3, buffer + 1); sequence++)
        {
          guint counts[3] = { 0 };
          double weight = 1;

          for (guint place = 0, rest = sequence; place <= buffer; place++, rest /= 3)
            weight *= ++counts[rest % 3] <= limits[rest % 3] ? weights[rest % 3] : 0;
          total += weight;
          first_is_second += sequence % 3 == 1 ? weight : 0;
        }
      g_assert_cmpfloat_with_epsilon (fl_test_value ("closed-tree", "throughput.2",
                                                     "limits=1:3:5 weights=5:3:2 buffer=%u",
                                                     buffer),
                                      first_is_second / total, 1e-12);
    }
}

static gboolean
warns (const char *model, const char *settings, const char *words)
{
  g_autoptr (FlReadings) readings = fl_test_evaluate (model, settings);

  return readings->warnings->len > 0 && strstr (readings->warnings->pdata[0], words) != NULL;
}

static void
test_warnings (void)
{
  g_assert_true (warns ("polling", "load=0.9 weights=1:2:3 stay=1 truncation=2", "conservation"));
  g_assert_false (warns ("polling", "load=0.5 weights=1:2:3", ""));
  g_assert_true (warns ("polling", "load=0.5 weights=1:2 stay=1 method=batch", "round robin"));
  g_assert_true (warns ("voq", "ports=16 load=0.8 service_rate=0.85", "exact total is 2.4"));
  g_assert_true (warns ("voq", "ports=16 load=0.84 service_rate=0.85", "no answer"));
  g_assert_false (warns ("voq", "ports=16 load=0.5 service_rate=0.85", ""));
  g_assert_true (warns ("tree", "tree=1:1:1:1:1:1:1:2 load=0.5", "batch form"));
  g_assert_true (warns ("closed-tree", "limits=2:2:3 buffer=5 discipline=bernoulli", "start"));
}

/* Each parameter in turn at the ends of its range is refused, or gives sound values. */
static void
test_ends_of_ranges (void)
{
  gsize n_papers;
  const FlPaper *const *papers = fl_paper_list (&n_papers);

  for (gsize m = 0; m < n_papers; m++)
    for (gsize p = 0; p < 2 * papers[m]->n_params; p++)
      {
        const FlParam *param = &papers[m]->params[p / 2];
        g_autofree char *text = g_strdup_printf ("%s %s=%.17g", papers[m]->example, param->key,
                                                 p % 2 == 0 ? param->min : param->max);
        g_autoptr (FlSettings) settings = fl_test_resolve (papers[m]->name, text, NULL);
        g_autoptr (FlReadings) readings =
            settings != NULL ? fl_test_evaluate (papers[m]->name, text) : NULL;

        for (guint i = 0; readings != NULL && i < readings->values->len; i++)
          {
            const FlReading *reading = &g_array_index (readings->values, FlReading, i);
            const char *key = reading->measure->key;

            if ((reading->value < -1e-9 && !g_str_has_suffix (key, "_error"))
                || (reading->value > 1 + 1e-9 && strstr (key, "probability") != NULL))
              g_test_fail_printf ("%s %s: %s is %g", papers[m]->name, text, key, reading->value);
          }
      }
}

static void
test_cancel (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (FlSettings) slow = fl_test_resolve ("polling", "load=0.9 weights=1:2:3:4:5", NULL);
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (fl_paper_evaluate (fl_paper_find ("polling", NULL), slow, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/papers/known-values", test_known_values);
  g_test_add_func ("/papers/edges", test_edges);
  g_test_add_func ("/papers/ends-of-ranges", test_ends_of_ranges);
  g_test_add_func ("/papers/refusals", test_refusals);
  g_test_add_func ("/papers/warnings", test_warnings);
  g_test_add_func ("/papers/cancel", test_cancel);
  g_test_add_func ("/papers/output-distribution", test_output_distribution);
  g_test_add_func ("/papers/switch-chains-agree", test_switch_chains_agree);
  g_test_add_func ("/papers/chain-conserves-work", test_chain_conserves_work);
  g_test_add_func ("/papers/closed-tree-by-enumeration", test_closed_tree_by_enumeration);
  return g_test_run ();
}
