/* A switch with one first-in first-out queue at each input (Karol, Hluchyj and Morgan, section III;
 * the thesis, chapter 2, whose equations are the dotted ones). Each input is taken as a Geo/G/1
 * queue, and the methods differ in its service time. */
#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-switches.h"

double
fl_input_queued_saturation (double ports, FlInputQueuedMethod method)
{
  if (isinf (ports) || method != FL_INPUT_QUEUED_GEOMETRIC)
    return 2 - G_SQRT2;
  return fl_hol_slotted_throughput ((guint) ports, (guint) ports);
}

/* (2.2.7): the parabola that is right in light traffic and at saturation. */
static double
interpolate_service_rate (double ports, double load, double saturation)
{
  double slope = (1 - 1 / ports) / 2;

  return 1 - slope * load
         + ((1 + slope) / saturation - 1 / (saturation * saturation)) * load * load;
}

FlInputQueuedDelay
fl_input_queued_delay (double ports, double load, guint packet, FlInputQueuedMethod method)
{
  double saturation = fl_input_queued_saturation (ports, method);
  double p = fmin (load, saturation), arrival_rate = p / packet;
  FlInputQueuedDelay delay = { p, 0, 0, INFINITY, INFINITY, INFINITY };

  if (method == FL_INPUT_QUEUED_KHM)
    {
      /* The moments that the recursion of the paper's appendix B sums to. */
      delay.service_time = 1 + p / (2 * (1 - p));
      delay.service_second_moment =
          delay.service_time + p * (6 - 4 * p + p * p) / (3 * (1 - p) * (1 - p) * (2 - p));
    }
  else
    {
      double rate = method == FL_INPUT_QUEUED_KKL ? 2 * (1 - p) / (2 - p)
                                                  : interpolate_service_rate (ports, p, saturation);

      delay.service_time = packet / rate; /* (2.4.1) */
      delay.service_second_moment = delay.service_time * delay.service_time * (2 - rate);
    }

  /* A lone input that is offered a flit in every slot just keeps up. */
  if (ports == 1 && packet == 1 && method == FL_INPUT_QUEUED_GEOMETRIC)
    return (FlInputQueuedDelay){ p, 1, 1, 0, 1, 1 };
  if (load < saturation && arrival_rate * delay.service_time < 1)
    {
      delay.queueing_time = arrival_rate * (delay.service_second_moment - delay.service_time)
                            / (2 * (1 - arrival_rate * delay.service_time)); /* (34) */
      delay.sojourn_time = delay.queueing_time + delay.service_time;
      delay.switch_time = delay.sojourn_time - p * (packet - 1) / (2 * (1 - p)); /* (2.4.5) */
    }
  return delay;
}

static FlInputQueuedMethod
read_method (const FlSettings *settings)
{
  if (fl_setting_is (settings, "method", "khm"))
    return FL_INPUT_QUEUED_KHM;
  return fl_setting_is (settings, "method", "kkl") ? FL_INPUT_QUEUED_KKL
                                                   : FL_INPUT_QUEUED_GEOMETRIC;
}

static gboolean
check (const FlSettings *settings, GError **error)
{
  if (read_method (settings) != FL_INPUT_QUEUED_GEOMETRIC)
    return fl_setting_count (settings, "packet") == 1
           || fl_setting_refuse (
               error, "packet",
               _ ("The method %s needs packet=1. Use method=geometric for longer packets."),
               fl_settings_get (settings, "method"));
  return fl_settings_get (settings, "ports") != NULL
         || fl_setting_refuse (error, "ports",
                               _ ("The method geometric needs a value, as in ports=4."));
}

const char *
fl_input_queued_explain_doubt (double ports, double load, FlInputQueuedMethod method)
{
  double saturation = fl_input_queued_saturation (ports, method);

  if (method != FL_INPUT_QUEUED_GEOMETRIC && ports < FL_INPUT_QUEUED_LARGE)
    return _ ("This method describes a switch of unlimited size and overrates the delay of a small "
              "one. Use method=geometric below 64 ports.");
  if (method == FL_INPUT_QUEUED_GEOMETRIC && ports >= 16 && load >= 0.8 * saturation
      && load < saturation)
    return _ ("Near the saturation of a large switch the geometric method underrates the delay by "
              "a twentieth to a seventh. From 64 ports on, the KHM method is closer.");
  return NULL;
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, G_GNUC_UNUSED GCancellable *cancellable,
          G_GNUC_UNUSED GError **error)
{
  FlInputQueuedMethod method = read_method (settings);
  double ports = fl_setting_number (settings, "ports");
  double load = fl_setting_number (settings, "load");
  guint packet = fl_setting_count (settings, "packet");
  FlInputQueuedDelay delay;

  fl_readings_add (readings, "saturation_throughput", fl_input_queued_saturation (ports, method));
  if (isnan (load))
    return TRUE;

  delay = fl_input_queued_delay (ports, load, packet, method);
  fl_readings_add (readings, "throughput", delay.throughput);
  fl_readings_add (readings, "service_time", delay.service_time);
  fl_readings_add (readings, "service_second_moment", delay.service_second_moment);
  fl_readings_add (readings, "queueing_time", delay.queueing_time);
  fl_readings_add (readings, "waiting_time", delay.sojourn_time - packet);
  fl_readings_add (readings, "sojourn_time", delay.sojourn_time);
  fl_readings_add (readings, "network_time", delay.sojourn_time + 1); /* (2.4.3) */
  fl_readings_add (readings, "switch_time", delay.switch_time);
  if (fl_input_queued_explain_doubt (ports, load, method) != NULL)
    fl_readings_warn (readings, "%s", fl_input_queued_explain_doubt (ports, load, method));
  return TRUE;
}

/* clang-format off */
static const FlParam params[] = {
  PORTS_PARAM,
  PORT_LOAD_PARAM,
  PACKET_PARAM,
  { "method", ONE_OF ("geometric", "khm", "kkl"), .fallback = "geometric", .label = N_("Method"),
    .help = N_("For the delay: geometric suits small switches, the other two unlimited ones") },
};

static const FlMeasure measures[] = {
  { "saturation_throughput", N_("Saturation throughput"), FLITS_PER_SLOT },
  { "throughput", N_("Throughput"), FLITS_PER_SLOT },
  { "service_time", N_("Time at the head of the queue"), SLOTS },
  { "service_second_moment", N_("Second moment of the time at the head"), .unit = N_("slots²") },
  { "queueing_time", N_("Time before the head of the queue"), SLOTS },
  { "waiting_time", N_("Waiting time"), SLOTS },
  { "sojourn_time", N_("Sojourn time"), SLOTS },
  { "network_time", N_("Time in interface and switch"), SLOTS },
  { "switch_time", N_("Time in the switch behind an interface"), SLOTS },
};

const FlPaper fl_paper_input_queued = {
  .name = "input-queued",
  .title = N_("Input-queued switch"),
  .summary = N_("Exact saturation and approximate delay under head-of-line blocking"),
  .source = N_("Karol, Hluchyj and Morgan, section III; the thesis, chapter 2"),
  .exactness = FL_APPROXIMATION,
  .assumptions = TEXTS (N_("Packets have one length and arrive independently in each slot."),
                        N_("Destinations are uniform."),
                        N_("Each output picks at random among the heads that want it."),
                        N_("Buffers are unbounded.")),
  TABLES (params, measures),
  .required = (const char *const[]){ NULL },
  .example = "ports=4 load=0.5",
  .example_x = "load", .example_x_values = "0.1,0.2,0.3,0.4,0.45,0.5,0.55,0.6",
  .example_y = "sojourn_time",
  .check = check,
  .evaluate = evaluate,
};
/* clang-format on */
