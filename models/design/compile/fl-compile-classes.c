/* The classes of packets and of their replies: lengths, channels and destinations. */
#include "models/design/compile/fl-compiler.h"
#include "models/design/compile/fl-terminal-box.h"
#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
set_single_length (FlClass *class, guint length)
{
  class->n_lengths = 1;
  class->lengths = g_memdup2 (&length, sizeof length);
  class->length_shares = g_memdup2 (&(double){ 1 }, sizeof (double));
}

/* A row without a weight has weight 1. */
static gboolean
read_packet_mix (FlCompiler *self, const GPtrArray *rows, FlClass *class)
{
  double total = 0;

  class->lengths = g_new (guint, rows->len);
  class->length_shares = g_new (double, rows->len);
  for (guint i = 0; i < rows->len; i++)
    {
      const GArray *row = g_ptr_array_index (rows, i);
      double length = row->len > 0 ? g_array_index (row, double, 0) : 0;
      double weight = row->len > 1 ? g_array_index (row, double, 1) : 1;

      if (row->len > 2 || length != floor (length) || length < 1 || length > FL_MAX_PACKET)
        return fl_compiler_fail (
            self, FL_NO_ID,
            _ ("Each part of packet_mix is a whole length from 1 to %d and its "
               "weight, as in 1:3/5:1."),
            FL_MAX_PACKET);
      if (weight > 0)
        {
          class->lengths[class->n_lengths] = (guint) length;
          class->length_shares[class->n_lengths++] = weight;
          total += weight;
        }
    }
  if (class->n_lengths == 0)
    return fl_compiler_fail (self, FL_NO_ID, _ ("Give a length in packet_mix a weight above 0."));
  for (guint i = 0; i < class->n_lengths; i++)
    class->length_shares[i] /= total;
  return TRUE;
}

/* The mean of a geometric number of packets of @length, cut at the longest packet. */
static double
mean_train (guint length, double train_length)
{
  guint whole = FL_MAX_PACKET / length;
  double longer = pow (1 - 1 / train_length, whole); /* the chance of more than those */

  return length * train_length * (1 - longer) + longer * (FL_MAX_PACKET - whole * length);
}

static void
measure_lengths (FlClass *class)
{
  for (guint i = 0; i < class->n_lengths; i++)
    {
      class->mean_length +=
          class->length_shares[i] * mean_train (class->lengths[i], class->train_length);
      class->max_length = MAX (class->max_length, class->lengths[i]);
    }
  if (class->train_length > 1)
    class->max_length = FL_MAX_PACKET;
}

static gboolean
read_lengths (FlCompiler *self, const FlSettings *settings, FlClass *class)
{
  gboolean has_own_length = fl_settings_get (settings, "packet") != NULL
                            && fl_settings_get (settings, "packet_mix") == NULL;
  g_autoptr (GPtrArray) mix =
      fl_number_parse_rows (fl_design_lookup (self->design, settings, NULL, "packet_mix"));

  if (mix == NULL || has_own_length)
    set_single_length (class, fl_compiler_integer (self, settings, "packet"));
  else if (!read_packet_mix (self, mix, class))
    return FALSE;
  class->train_length = fl_compiler_real (self, settings, "train_length");
  measure_lengths (class);
  return TRUE;
}

static guint64
channel_range (guint first, guint last)
{
  return (G_MAXUINT64 >> (63 - last)) & (G_MAXUINT64 << first);
}

/* Reads the channels and the subnetwork of @class; `auto` stands for @usual_channels. */
static gboolean
read_resources (FlCompiler *self, const FlSettings *settings, guint64 usual_channels,
                FlClass *class)
{
  const char *range_key = class->is_reply ? "reply_vc_range" : "vc_range";
  const char *subnet_key = class->is_reply ? "reply_subnet" : "subnet";
  const char *text = fl_design_lookup (self->design, settings, NULL, range_key);
  g_autoptr (GArray) range = fl_number_parse_list (text);

  class->lanes[0] = usual_channels;
  if (range != NULL)
    {
      double first = g_array_index (range, double, 0);
      double last = g_array_index (range, double, range->len - 1);

      if (range->len > 2 || first != floor (first) || last != floor (last) || first > last)
        return fl_compiler_fail (self, FL_NO_ID,
                                 _ ("%s=%s is not a range. Give the first and the last virtual "
                                    "channel, as in 0:1."),
                                 range_key, text);
      if (last >= self->network->vcs)
        return fl_compiler_fail (self, FL_NO_ID,
                                 _ ("%s=%s needs vcs=%u or more, as channels count from 0. Raise "
                                    "vcs, or narrow the range."),
                                 range_key, text, (guint) last + 1);
      class->lanes[0] = channel_range ((guint) first, (guint) last);
    }

  class->subnet = fl_compiler_integer (self, settings, subnet_key);
  if (class->subnet != FL_NO_INDEX && class->subnet >= self->network->subnets)
    return fl_compiler_fail (self, FL_NO_ID,
                             _ ("%s=%u needs subnets=%u or more, as subnetworks count from 0."),
                             subnet_key, class->subnet, class->subnet + 1);
  return TRUE;
}

static gboolean
has_replies (const FlCompiler *self, const FlSettings *settings)
{
  return fl_compiler_integer (self, settings, "reply_packet") != FL_UNBOUNDED;
}

/* Whether some replies travel in a subnetwork that other packets use too. */
static gboolean
replies_meet_requests (const FlCompiler *self)
{
  guint used[2] = { 0, 0 }; /* subnetworks as bits */

  for (guint c = 0; c < fl_compiler_count_design_classes (self); c++)
    {
      const FlSettings *settings = fl_compiler_class_settings (self, c);

      for (guint is_reply = 0; is_reply <= (has_replies (self, settings) ? 1 : 0); is_reply++)
        {
          guint subnet = fl_compiler_integer (self, settings, is_reply ? "reply_subnet" : "subnet");

          used[is_reply] |= subnet == FL_NO_INDEX ? G_MAXUINT : 1u << subnet;
        }
    }
  return (used[0] & used[1]) != 0;
}

static gboolean
read_class (FlCompiler *self, const FlSettings *settings, const FlPatternSpace *space,
            guint64 usual_channels, FlClass *class)
{
  const char *traffic = fl_design_lookup (self->design, settings, NULL, "traffic");

  class->arrivals = fl_compiler_choice (self, settings, "arrivals");
  class->burst_on = fl_compiler_real (self, settings, "burst_on");
  class->burst_off = fl_compiler_real (self, settings, "burst_off");
  class->priority = fl_compiler_integer (self, settings, "priority");
  class->reply_class = FL_NO_INDEX;
  if (!read_lengths (self, settings, class)
      || !read_resources (self, settings, usual_channels, class))
    return FALSE;
  if (fl_pattern_is_flows (traffic))
    return TRUE;

  class->pattern = fl_pattern_new (
      traffic, fl_design_lookup (self->design, settings, NULL, "destinations"),
      fl_compiler_integer (self, settings, "self_traffic") != 0, space, self->error);
  return class->pattern != NULL;
}

static gboolean
add_reply_class (FlCompiler *self, const FlSettings *settings, guint64 usual_channels,
                 FlClass *request)
{
  FlClass *reply = &self->network->classes[self->network->n_classes];

  request->reply_class = self->network->n_classes++;
  *reply = (FlClass){ .train_length = 1,
                      .burst_on = request->burst_on,
                      .burst_off = request->burst_off,
                      .priority = request->priority,
                      .reply_class = FL_NO_INDEX,
                      .is_reply = TRUE };
  set_single_length (reply, fl_compiler_integer (self, settings, "reply_packet"));
  measure_lengths (reply);
  return read_resources (self, settings, usual_channels, reply);
}

gboolean
fl_compile_classes (FlCompiler *self)
{
  FlNetwork *network = self->network;
  guint n_classes = fl_compiler_count_design_classes (self);
  guint64 all = channel_range (0, network->vcs - 1);
  gboolean splits = network->vcs > 1 && replies_meet_requests (self);
  guint64 lower = splits ? channel_range (0, network->vcs / 2 - 1) : all;
  g_autofree gboolean *receives = g_new (gboolean, network->n_terminals);
  g_autofree guint *terminal_at = g_new (guint, network->n_terminals);
  FlPatternSpace space = { .n_terminals = network->n_terminals, .receives = receives };

  for (guint t = 0; t < network->n_terminals; t++)
    receives[t] = network->terminals[t].ejection != FL_NO_INDEX;
  fl_terminal_box_find (self->design, terminal_at, &space);

  network->classes = g_new0 (FlClass, 2 * n_classes);
  network->n_classes = n_classes;
  for (guint c = 0; c < n_classes; c++)
    {
      const FlSettings *settings = fl_compiler_class_settings (self, c);

      if (!read_class (self, settings, &space, lower, &network->classes[c]))
        return FALSE;
      if (has_replies (self, settings)
          && !add_reply_class (self, settings, splits ? all & ~lower : all, &network->classes[c]))
        return FALSE;
    }
  return TRUE;
}
