#include "models/design/fl-param-table.h"

#include "models/design/fl-limits.h"
#include "models/design/fl-pattern.h"

#include <glib/gi18n-lib.h>

#define WORDS(...)                                                                                 \
  .words = (const char *const[]) { __VA_ARGS__, NULL }
#define INTEGER(low, high) .type = FL_PARAM_INTEGER, .min = (low), .max = (high)
#define REAL(low, high) .type = FL_PARAM_REAL, .min = (low), .max = (high)
#define LIST(low, high) .type = FL_PARAM_LIST, .min = (low), .max = (high)
#define MATRIX(low, high) .type = FL_PARAM_MATRIX, .min = (low), .max = (high)
#define CHOICE(...) .type = FL_PARAM_CHOICE, WORDS (__VA_ARGS__)
#define BOOLEAN .type = FL_PARAM_BOOLEAN

/* A parameter of the design that the named kind of element may override. */
#define ON_DESIGN .scopes = FL_SCOPE_DESIGN
#define ON_ROUTERS .scopes = FL_SCOPE_DESIGN | FL_SCOPE_ROUTER
#define ON_PORTS .scopes = FL_SCOPE_DESIGN | FL_SCOPE_ROUTER | FL_SCOPE_PORT
#define ON_LINKS .scopes = FL_SCOPE_DESIGN | FL_SCOPE_LINK
#define ON_TERMINALS .scopes = FL_SCOPE_DESIGN | FL_SCOPE_TERMINAL
#define ON_CLASSES .scopes = FL_SCOPE_DESIGN | FL_SCOPE_CLASS

#define SWITCHES .group = N_ ("Switches")
#define FLOW_CONTROL .group = N_ ("Flow control")
#define TRAFFIC .group = N_ ("Routing and traffic")
#define ALLOCATION .group = N_ ("Allocation"), .advanced = TRUE
#define DELAYS .group = N_ ("Delays"), .advanced = TRUE
#define CLASSES .group = N_ ("Classes and replies"), .advanced = TRUE
#define LINKS .group = N_ ("Links")
#define COST .group = N_ ("Cost"), .advanced = TRUE
#define FLOWS .group = N_ ("Flows")

#define CYCLES .unit = N_ ("cycles")
#define FLITS .unit = N_ ("flits")
#define PACKETS .unit = N_ ("packets")

/* clang-format off */
static const FlParam params[] = {
  { "timing", CHOICE ("pipelined", "ideal"), .fallback = "pipelined", ON_DESIGN, SWITCHES,
    .label = N_("Timing"),
    .help = N_("BookSim's four-stage router, or one cycle a router and none a link") },
  { "vcs", INTEGER (1, FL_MAX_VCS), .fallback = "2", .unit = N_("per port"), ON_DESIGN, SWITCHES,
    .label = N_("Virtual channels"),
    .help = N_("Queues that share a link, so that a packet can pass a blocked one") },
  { "buffer", INTEGER (1, FL_MAX_BUFFER), WORDS ("inf"), .fallback = "8", FLITS, ON_PORTS, SWITCHES,
    .label = N_("Buffer"),
    .help = N_("Room in each virtual channel or queue") },
  { "arbiter", CHOICE ("round-robin", "random", "fixed", "oldest", "longest-queue", "islip",
                       "max-weight"),
    .fallback = "round-robin", ON_ROUTERS, SWITCHES,
    .label = N_("Arbiter"),
    .help = N_("Who wins when several inputs want one output") },
  { "queueing", CHOICE ("input", "output", "cioq", "voq", "parity"), .fallback = "input",
    ON_ROUTERS, SWITCHES,
    .label = N_("Queueing"),
    .help = N_("Where packets wait: at inputs, outputs, both, or at inputs sorted by output") },
  { "bypass_depth", INTEGER (1, 64), .fallback = "1", PACKETS, ON_ROUTERS, SWITCHES,
    .advanced = TRUE, .label = N_("Bypass depth"),
    .help = N_("How deep an input queue looks for a packet whose output is free") },
  { "speedup", INTEGER (1, FL_MAX_PORTS), .fallback = "2", .unit = N_("passes per cycle"),
    ON_ROUTERS, SWITCHES, .advanced = TRUE, .label = N_("Crossbar speed-up"),
    .help = N_("How often the crossbar runs in a cycle, with cioq queueing") },
  { "buffer_sharing", CHOICE ("private", "shared"), .fallback = "private", ON_ROUTERS, SWITCHES,
    .advanced = TRUE, .label = N_("Buffer sharing"),
    .help = N_("Whether the virtual channels of a port pool their buffers") },
  { "reserved_buffer", INTEGER (1, FL_MAX_BUFFER), .fallback = "1", FLITS, ON_ROUTERS, SWITCHES,
    .advanced = TRUE, .label = N_("Reserved buffer"),
    .help = N_("What each virtual channel keeps to itself of a shared buffer") },

  { "switching", CHOICE ("wormhole", "cut-through", "store-and-forward"), .fallback = "wormhole",
    ON_DESIGN, FLOW_CONTROL, .label = N_("Switching"),
    .help = N_("Move on with room for a flit, with room for the packet, or only once it is whole") },
  { "backpressure", CHOICE ("credit", "on-off", "drop"), .fallback = "credit", ON_DESIGN,
    FLOW_CONTROL, .label = N_("Backpressure"),
    .help = N_("How a filling buffer holds back its sender; with drop it does not") },
  { "window", INTEGER (1, 1e6), WORDS ("inf"), .fallback = "inf", FLITS, ON_TERMINALS,
    FLOW_CONTROL, .label = N_("Window"),
    .help = N_("End-to-end credits: what a source may have under way") },
  { "window_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "0", CYCLES, ON_DESIGN, FLOW_CONTROL,
    .advanced = TRUE, .label = N_("Window delay"),
    .help = N_("From a packet's delivery until its source has the credits back") },
  { "window_scope", CHOICE ("source", "connection"), .fallback = "source", ON_DESIGN, FLOW_CONTROL,
    .advanced = TRUE, .label = N_("Window scope"),
    .help = N_("One window for each source, or one for each of its destinations") },
  { "contention", CHOICE ("wait", "drop"), .fallback = "wait", ON_ROUTERS, FLOW_CONTROL,
    .advanced = TRUE, .label = N_("Contention"),
    .help = N_("Whether a packet that loses arbitration waits or is lost") },
  { "wait_for_tail_credit", BOOLEAN, .fallback = "no", ON_DESIGN, FLOW_CONTROL, .advanced = TRUE,
    .label = N_("Wait for the tail's credit"),
    .help = N_("Reuse a virtual channel only after its last packet has left the next buffer") },

  { "routing", CHOICE ("auto", "xy", "yx", "o1turn", "west-first", "north-last", "negative-first",
                       "odd-even", "adaptive", "valiant", "dateline", "nca", "up-down", "shortest",
                       "table"),
    .fallback = "auto", ON_DESIGN, TRAFFIC, .label = N_("Routing"),
    .help = N_("How packets find their way; auto is free of deadlock on any network") },
  { "traffic", .type = FL_PARAM_TEXT, .check = fl_pattern_check,
    WORDS ("uniform", "transpose", "bitcomp", "bitrev", "shuffle", "tornado", "neighbor",
           "randperm:1", "all-to:0", "hotspot:0:0.2", "zipf:1", "matrix", "flows"),
    .fallback = "uniform", ON_CLASSES, TRAFFIC, .label = N_("Traffic"),
    .help = N_("Where the packets of each terminal go") },
  { "packet", INTEGER (1, FL_MAX_PACKET), .fallback = "4", FLITS, ON_CLASSES, TRAFFIC,
    .label = N_("Packet"),
    .help = N_("The length of a packet") },
  { "self_traffic", BOOLEAN, .fallback = "yes", ON_CLASSES, TRAFFIC, .advanced = TRUE,
    .label = N_("Traffic to self"),
    .help = N_("Whether a terminal may draw its own address as a destination") },
  { "destinations", MATRIX (0, 1e15), WORDS ("none"), .fallback = "none", ON_CLASSES, TRAFFIC,
    .advanced = TRUE, .label = N_("Destination matrix"),
    .help = N_("For matrix traffic, a row of weights for each source, as in 1:3/2:2") },
  { "packet_mix", MATRIX (0, 1e15), WORDS ("none"), .fallback = "none", ON_CLASSES, TRAFFIC,
    .advanced = TRUE, .label = N_("Packet mix"),
    .help = N_("Lengths with their weights in place of one length, as in 1:3/5:1") },
  { "train_length", REAL (1, 100), .fallback = "1", PACKETS, ON_CLASSES, TRAFFIC, .advanced = TRUE,
    .label = N_("Train length"),
    .help = N_("Mean of a geometric number of packets that travel as one") },
  { "arrivals", CHOICE ("bernoulli", "poisson", "geometric", "bursty", "on-off", "periodic"),
    .fallback = "bernoulli", ON_CLASSES, TRAFFIC, .advanced = TRUE, .label = N_("Arrivals"),
    .help = N_("How the creation of packets is spread over time") },
  { "burst_on", REAL (1, 1e6), .fallback = "20", CYCLES, ON_CLASSES, TRAFFIC, .advanced = TRUE,
    .label = N_("Burst length"),
    .help = N_("Mean time for which an on-off source is on") },
  { "burst_off", REAL (1, 1e6), .fallback = "20", CYCLES, ON_CLASSES, TRAFFIC, .advanced = TRUE,
    .label = N_("Pause length"),
    .help = N_("Mean time for which an on-off source is off") },
  { "source_weight", REAL (0, 1e15), .fallback = "1", .scopes = FL_SCOPE_TERMINAL, TRAFFIC,
    .label = N_("Source weight"),
    .help = N_("This terminal's rate relative to the others; with 0 it only receives") },
  { "task", .type = FL_PARAM_TEXT, .fallback = "", .scopes = FL_SCOPE_TERMINAL, TRAFFIC,
    .label = N_("Task"),
    .help = N_("The task of an application that is placed on this terminal") },
  { "pinned", BOOLEAN, .fallback = "no", .scopes = FL_SCOPE_TERMINAL, TRAFFIC, .advanced = TRUE,
    .label = N_("Pinned"),
    .help = N_("Automatic placing leaves this terminal's task here") },

  { "vc_allocator", CHOICE ("islip", "input-first", "output-first"), .fallback = "islip",
    ON_ROUTERS, ALLOCATION, .label = N_("Channel allocator"),
    .help = N_("How waiting packets are matched to free virtual channels") },
  { "sw_allocator", CHOICE ("islip", "input-first", "output-first"), .fallback = "islip",
    ON_ROUTERS, ALLOCATION, .label = N_("Switch allocator"),
    .help = N_("How inputs are matched to outputs in each cycle") },
  { "alloc_iterations", INTEGER (1, FL_MAX_PORTS), .fallback = "1", ON_ROUTERS, ALLOCATION,
    .label = N_("Iterations"),
    .help = N_("Rounds of matching in one allocation") },
  { "input_speedup", INTEGER (1, FL_MAX_VCS), .fallback = "1", .unit = N_("flits per cycle"),
    ON_ROUTERS, ALLOCATION, .label = N_("Input speed-up"),
    .help = N_("Crossbar inputs of a port, among which its virtual channels are dealt") },
  { "speculative", BOOLEAN, .fallback = "no", ON_ROUTERS, ALLOCATION,
    .label = N_("Speculation"),
    .help = N_("Ask for the switch while still asking for a virtual channel") },
  { "service", CHOICE ("limited", "exhaustive", "gated", "bernoulli"), .fallback = "limited",
    ON_ROUTERS, ALLOCATION, .label = N_("Service"),
    .help = N_("How long a round-robin arbiter stays with one input") },
  { "service_limit", INTEGER (1, 1e6), .fallback = "1", PACKETS, ON_PORTS, ALLOCATION,
    .label = N_("Service limit"),
    .help = N_("The most that limited service takes from an input in one visit") },
  { "stay", REAL (0, 1), .fallback = "0", ON_PORTS, ALLOCATION,
    .label = N_("Chance to stay"),
    .help = N_("The chance that Bernoulli service stays with an input after a packet") },
  { "visit_order", MATRIX (0, 1e15), WORDS ("cyclic", "uniform"), .fallback = "cyclic", ON_ROUTERS,
    ALLOCATION, .label = N_("Visit order"),
    .help = N_("Which input a round-robin arbiter tries next; a matrix has a row for each input") },
  { "port_weight", REAL (1e-9, 1e9), .fallback = "1", .scopes = FL_SCOPE_PORT, ALLOCATION,
    .label = N_("Port weight"),
    .help = N_("This input's odds with a random arbiter") },
  { "service_rate", REAL (1e-3, 1), .fallback = "1", ON_PORTS, ALLOCATION,
    .label = N_("Service rate"),
    .help = N_("The chance that an input may start a packet in a given cycle") },

  { "routing_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "1", .ideal_fallback = "0", CYCLES,
    ON_ROUTERS, DELAYS, .label = N_("Routing"),
    .help = N_("To find a packet's output; 0 is look-ahead routing") },
  { "vc_alloc_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "1", .ideal_fallback = "0", CYCLES,
    ON_ROUTERS, DELAYS, .label = N_("Channel allocation"),
    .help = N_("For one attempt at a virtual channel") },
  { "sw_alloc_delay", INTEGER (1, FL_MAX_DELAY), .fallback = "1", CYCLES, ON_ROUTERS, DELAYS,
    .label = N_("Switch allocation"),
    .help = N_("For one attempt at the crossbar; a virtual channel makes one at a time") },
  { "traversal_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "1", .ideal_fallback = "0", CYCLES,
    ON_ROUTERS, DELAYS, .label = N_("Switch traversal"),
    .help = N_("For a flit to cross the crossbar") },
  { "batched_stages", BOOLEAN, .fallback = "no", ON_ROUTERS, DELAYS,
    .label = N_("Stages in batches"),
    .help = N_("Routing and traversal of several cycles take nothing new until they are empty, as in BookSim") },
  { "credit_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "0", CYCLES, ON_ROUTERS, DELAYS,
    .label = N_("Credit"),
    .help = N_("For a router to take in a credit that has arrived") },
  { "link_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "1", .ideal_fallback = "0", CYCLES,
    ON_LINKS, DELAYS, .label = N_("Link"),
    .help = N_("For a flit or a credit to cross a link between routers") },
  { "terminal_link_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "1", .ideal_fallback = "0",
    CYCLES, ON_DESIGN, DELAYS, .label = N_("Terminal link"),
    .help = N_("The same for a terminal's link, unless that has a link delay of its own") },
  { "injection_delay", INTEGER (0, FL_MAX_DELAY), .fallback = "1", .ideal_fallback = "0", CYCLES,
    ON_DESIGN, DELAYS, .label = N_("Injection"),
    .help = N_("For a flit to leave its source") },

  { "flit_time", INTEGER (1, FL_MAX_DELAY), .fallback = "1", .unit = N_("cycles per flit"),
    ON_LINKS, LINKS, .advanced = TRUE, .label = N_("Flit time"),
    .help = N_("A link of half a flit's width takes 2") },
  { "reverse_delay", INTEGER (0, FL_MAX_DELAY), WORDS ("same"), .fallback = "same", CYCLES,
    .scopes = FL_SCOPE_LINK, LINKS, .advanced = TRUE, .label = N_("Reverse delay"),
    .help = N_("The link's delay from its second end to its first, where that differs") },
  { "one_way", BOOLEAN, .fallback = "no", .scopes = FL_SCOPE_LINK, LINKS, .label = N_("One-way"),
    .help = N_("Flits travel only from the link's first end to its second") },
  { "failed", BOOLEAN, .fallback = "no", .scopes = FL_SCOPE_LINK | FL_SCOPE_ROUTER, LINKS,
    .label = N_("Failed"),
    .help = N_("Routes go around it") },

  { "share", REAL (0, 1e15), .fallback = "1", .scopes = FL_SCOPE_CLASS, CLASSES,
    .label = N_("Share"),
    .help = N_("This class's part of the load, relative to the other classes") },
  { "priority", INTEGER (0, 15), .fallback = "0", .scopes = FL_SCOPE_CLASS, CLASSES,
    .label = N_("Priority"),
    .help = N_("A class with a higher one wins every arbitration") },
  { "vc_range", LIST (0, FL_MAX_VCS - 1), WORDS ("auto"), .fallback = "auto", ON_CLASSES, CLASSES,
    .label = N_("Channels"),
    .help = N_("First and last virtual channel, as in 0:1; auto is all, or with replies the lower half") },
  { "subnets", INTEGER (1, FL_MAX_SUBNETS), .fallback = "1", ON_DESIGN, CLASSES,
    .label = N_("Subnetworks"),
    .help = N_("Parallel copies of the network") },
  { "subnet", INTEGER (0, FL_MAX_SUBNETS - 1), WORDS ("any"), .fallback = "any", ON_CLASSES,
    CLASSES, .label = N_("Subnetwork"),
    .help = N_("The copy that packets take; with any, each draws one") },
  { "reply_packet", INTEGER (1, FL_MAX_PACKET), WORDS ("none"), .fallback = "none", FLITS,
    ON_CLASSES, CLASSES, .label = N_("Reply"),
    .help = N_("The length of the reply that each packet gets; replies count in the load") },
  { "reply_vc_range", LIST (0, FL_MAX_VCS - 1), WORDS ("auto"), .fallback = "auto", ON_CLASSES,
    CLASSES, .label = N_("Reply channels"),
    .help = N_("First and last virtual channel for replies; auto is the upper half") },
  { "reply_subnet", INTEGER (0, FL_MAX_SUBNETS - 1), WORDS ("any"), .fallback = "any", ON_CLASSES,
    CLASSES, .label = N_("Reply subnetwork"),
    .help = N_("The copy that replies take; with any, each draws one") },
  { "reply_queue", INTEGER (1, 1024), WORDS ("inf"), .fallback = "4", PACKETS, ON_DESIGN, CLASSES,
    .label = N_("Reply queue"),
    .help = N_("Replies that a terminal may owe before it stops taking requests") },

  { "rate", REAL (0, 1e15), .fallback = "0.1", .unit = N_("flits per cycle"),
    .scopes = FL_SCOPE_FLOW, FLOWS, .label = N_("Rate"),
    .help = N_("The load scales the rates of all flows alike, except guaranteed ones") },
  { "class", INTEGER (0, FL_MAX_CLASSES - 1), .fallback = "0", .scopes = FL_SCOPE_FLOW, FLOWS,
    .advanced = TRUE, .label = N_("Class"),
    .help = N_("The traffic class that gives the flow its packets and arrivals") },
  { "guaranteed", BOOLEAN, .fallback = "no", .scopes = FL_SCOPE_FLOW, FLOWS,
    .label = N_("Guaranteed"),
    .help = N_("Reserve time slots for this rate along the flow's path") },
  { "slot_table", INTEGER (1, 1024), .fallback = "16", .unit = N_("slots"), ON_DESIGN, FLOWS,
    .advanced = TRUE, .label = N_("Slot table"),
    .help = N_("The period of the time-division table for guaranteed flows") },
  { "clock", REAL (1e-3, 1e6), WORDS ("none"), .fallback = "none", .unit = N_("MHz"), ON_DESIGN,
    FLOWS, .label = N_("Clock"),
    .help = N_("With a clock, rates can be given in MB/s and latencies shown in ns") },
  { "flit_width", INTEGER (1, 65536), .fallback = "32", .unit = N_("bits"), ON_DESIGN, FLOWS,
    .label = N_("Flit width"),
    .help = N_("The data in a flit, for rates in MB/s and sizes in bytes") },

  { "buffer_area", REAL (0, 1e9), .fallback = "0.3072", .unit = N_("µm² per bit"), ON_DESIGN, COST,
    .label = N_("Buffer area"),
    .help = N_("Of a memory cell; the defaults are for 32 nm, from BookSim's power model") },
  { "channel_area", REAL (0, 1e9), .fallback = "13", .unit = N_("µm²"), ON_DESIGN, COST,
    .label = N_("Channel area"),
    .help = N_("For the state of one virtual channel or queue") },
  { "crosspoint_area", REAL (0, 1e9), .fallback = "0.0256", .unit = N_("µm²"), ON_DESIGN, COST,
    .label = N_("Crosspoint area"),
    .help = N_("Where one input wire of a crossbar crosses one output wire") },
  { "link_area", REAL (0, 1e9), .fallback = "2.2", .unit = N_("µm² per bit and mm"), ON_DESIGN, COST,
    .label = N_("Link area"),
    .help = N_("Of a wire's repeaters and registers") },
  { "buffer_energy", REAL (0, 1e9), .fallback = "0.85", .unit = N_("fJ per bit and flit"),
    ON_DESIGN, COST, .label = N_("Buffer energy"),
    .help = N_("To write and read a bit, for each flit that its port can hold") },
  { "wire_energy", REAL (0, 1e9), .fallback = "220", .unit = N_("fJ per bit and mm"), ON_DESIGN,
    COST, .label = N_("Wire energy"),
    .help = N_("To move a bit along a link or through a crossbar") },
  { "tile_size", REAL (0, 1e9), .fallback = "2", .unit = N_("mm"), ON_DESIGN, COST,
    .label = N_("Tile size"),
    .help = N_("The side of the square that each terminal takes on the chip") },
  { "length", REAL (0, 1e9), WORDS ("auto"), .fallback = "auto", .unit = N_("mm"),
    .scopes = FL_SCOPE_LINK, COST, .label = N_("Length"),
    .help = N_("For cost and energy only; auto follows from the topology") },
};
/* clang-format on */

const FlParam *
fl_param_table (gsize *n_params)
{
  *n_params = G_N_ELEMENTS (params);
  return params;
}

const FlParam *
fl_param_table_find (const char *key, GError **error)
{
  return fl_param_find (params, G_N_ELEMENTS (params), key, error);
}
