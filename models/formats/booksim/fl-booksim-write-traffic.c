#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "models/formats/booksim/fl-booksim-writer.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* BookSim's weights are whole numbers. */
#define WEIGHT_SCALE 1e6

/* BookSim's keys that have an item for each class. */
enum
{
  TRAFFIC,
  SIZES,
  SIZE_RATES,
  RATE,
  PROCESS,
  PRIORITY,
  HAS_REPLIES,
  REQUEST_SIZE,
  REPLY_SIZE,
  N_LISTS
};

static const char *const list_keys[N_LISTS] = {
  "traffic",        "packet_size",    "packet_size_rate",  "injection_rate",  "injection_process",
  "class_priority", "use_read_write", "read_request_size", "read_reply_size",
};

static void
append_real (GString *text, double value)
{
  g_autofree char *number = fl_number_format (value, 12);

  g_string_append (g_string_append (text, number), strpbrk (number, ".e") != NULL ? "" : ".0");
}

/* A pattern in which all sources draw alike is a list of weighted hot spots. */
static void
append_weights (const FlBooksimWriter *self, const FlPattern *pattern, GString *text)
{
  g_autoptr (GString) weights = g_string_new (NULL);
  guint source = 0;

  while (source + 1 < self->network->n_terminals && !fl_pattern_sends (pattern, source))
    source++;
  g_string_append (text, "hotspot({");
  for (guint t = 0; t < self->network->n_terminals; t++)
    {
      double weight = round (fl_pattern_probability (pattern, source, t) * WEIGHT_SCALE);

      if (weight == 0)
        continue;
      g_string_append_printf (text, "%c%u", weights->len == 0 ? '{' : ',', t);
      g_string_append_printf (weights, "%c%.0f", weights->len == 0 ? '{' : ',', weight);
    }
  g_string_append_printf (text, "},%s}})", weights->str);
}

/* BookSim works these out from k and n, or from the bits of a terminal's number. */
static gboolean
means_the_same (const FlBooksimWriter *self, const char *name)
{
  guint n = self->network->n_terminals;
  gboolean is_cube = strstr (self->text->str, "topology = mesh") != NULL
                     || strstr (self->text->str, "topology = torus") != NULL;
  gboolean has_whole_bits = (n & (n - 1)) == 0;

  if (fl_word_is_among (name, "tornado neighbor"))
    return is_cube;
  if (g_str_equal (name, "transpose"))
    return has_whole_bits && g_bit_nth_msf (n, -1) % 2 == 0
           && strstr (self->text->str, "// flitscope") == NULL;
  if (g_str_equal (name, "bitcomp"))
    return has_whole_bits;
  return fl_word_is_among (name, "uniform bitrev shuffle diagonal asymmetric taper64");
}

static void
append_pattern (FlBooksimWriter *self, const FlSettings *settings, const FlClass *class,
                GString *text)
{
  const char *ours = fl_booksim_carry (self, settings, "traffic");
  g_autofree char *name = g_strndup (ours, strcspn (ours, ":"));
  gboolean is_exact = TRUE;
  gsize start = text->len;

  if (means_the_same (self, ours))
    g_string_append (text, ours);
  else if (fl_word_is_among (name, "all-to hotspot hotspots background zipf"))
    {
      append_weights (self, class->pattern, text);
      if (g_str_equal (name, "all-to"))
        fl_omissions_note (self->omissions, FL_NOTE_APPROXIMATED,
                           _ ("In BookSim the terminal that all send to also sends, to itself."));
    }
  else
    {
      g_string_append (text, g_str_equal (name, "randperm") ? "randperm" : "uniform");
      is_exact = FALSE;
    }
  if (!is_exact)
    fl_omissions_note (self->omissions, FL_NOTE_APPROXIMATED,
                       _ ("traffic = %s cannot be carried over. %s stands in."), ours,
                       text->str + start);
}

static void
append_lengths (FlBooksimWriter *self, const FlClass *class, GString **lists)
{
  fl_booksim_carry (self, NULL, "packet");
  fl_booksim_carry (self, NULL, "packet_mix");
  if (class->n_lengths == 1)
    {
      g_string_append_printf (lists[SIZES], "%u", class->lengths[0]);
      g_string_append_c (lists[SIZE_RATES], '1');
      return;
    }
  for (guint i = 0; i < class->n_lengths; i++)
    {
      g_string_append_printf (lists[SIZES], "%c%u", i == 0 ? '{' : ',', class->lengths[i]);
      g_string_append_printf (lists[SIZE_RATES], "%c%.0f", i == 0 ? '{' : ',',
                              round (class->length_shares[i] * WEIGHT_SCALE));
    }
  g_string_append_c (lists[SIZES], '}');
  g_string_append_c (lists[SIZE_RATES], '}');
}

static void
append_process (FlBooksimWriter *self, const FlClass *class, GString *text)
{
  if (class->arrivals != FL_ARRIVALS_ON_OFF)
    {
      g_string_append (text, "bernoulli");
      return;
    }
  fl_booksim_carry (self, NULL, "arrivals");
  fl_booksim_carry (self, NULL, "burst_on");
  fl_booksim_carry (self, NULL, "burst_off");
  append_real (g_string_append (text, "on_off({"), 1 / class->burst_off);
  append_real (g_string_append_c (text, ','), 1 / class->burst_on);
  g_string_append (text, ",-1.0})");
}

/* Flits per cycle and sending terminal at load 1, without replies. */
static double
find_rate (const FlNetwork *network, guint class_index)
{
  double rate = 0;

  for (guint i = 0; i < network->n_streams; i++)
    rate += network->streams[i].class_index == class_index ? network->streams[i].rate : 0;
  return rate / MAX (network->n_senders, 1);
}

static void
append_class (FlBooksimWriter *self, guint index, double load, GString **lists)
{
  const FlClass *class = &self->network->classes[index];
  const GPtrArray *classes = self->design->classes;
  gboolean has_replies = class->reply_class != FL_NO_INDEX;

  for (guint i = 0; i < N_LISTS && index > 0; i++)
    g_string_append_c (lists[i], ',');
  append_pattern (self, index < classes->len ? classes->pdata[index] : NULL, class, lists[TRAFFIC]);
  append_lengths (self, class, lists);
  append_real (lists[RATE], load * find_rate (self->network, index) / class->mean_length);
  append_process (self, class, lists[PROCESS]);
  g_string_append_printf (lists[PRIORITY], "%u", class->priority);
  g_string_append_printf (lists[HAS_REPLIES], "%d", has_replies);
  g_string_append_printf (lists[REQUEST_SIZE], "%u", class->lengths[0]);
  g_string_append_printf (lists[REPLY_SIZE], "%u",
                          has_replies ? self->network->classes[class->reply_class].lengths[0] : 1);
}

/* BookSim has one range of channels and one subnetwork for all requests, and one for all replies.
 */
static void
write_message (FlBooksimWriter *self, const char *message, const FlClass *class)
{
  guint64 channels = class->lanes[0];

  g_string_append_printf (self->text, "%s_begin_vc = %d;\n%s_end_vc = %d;\n%s_subnet = %u;\n",
                          message, __builtin_ctzll (channels), message,
                          63 - __builtin_clzll (channels), message,
                          class->subnet != FL_NO_INDEX ? class->subnet : 0);
}

static void
write_replies (FlBooksimWriter *self, const FlClass *requests)
{
  static const char *const keys[] = { "reply_packet", "vc_range", "reply_vc_range", "subnet",
                                      "reply_subnet" };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    fl_booksim_carry (self, NULL, keys[i]);
  fl_booksim_put (self, "write_fraction", "0.0");
  write_message (self, "read_request", requests);
  write_message (self, "read_reply", &self->network->classes[requests->reply_class]);
  if (!g_str_equal (fl_booksim_carry (self, NULL, "reply_queue"), "inf"))
    fl_omissions_add (self->omissions, TRUE, "reply_queue");
}

void
fl_booksim_write_traffic (FlBooksimWriter *self, double load)
{
  guint n_classes = MAX (self->design->classes->len, 1);
  const FlClass *requests = NULL;
  gboolean has_priorities = FALSE, has_mix = FALSE;
  GString *lists[N_LISTS];

  for (guint i = 0; i < N_LISTS; i++)
    lists[i] = g_string_new (NULL);
  for (guint i = 0; i < n_classes; i++)
    {
      const FlClass *class = &self->network->classes[i];

      append_class (self, i, load, lists);
      requests = class->reply_class != FL_NO_INDEX ? class : requests;
      has_priorities |= class->priority > 0;
      has_mix |= class->n_lengths > 1;
    }

  if (n_classes > 1)
    fl_booksim_put (self, "classes", "%u", n_classes);
  if (has_priorities)
    fl_booksim_put (self, "priority", "class");
  g_string_append (self->text, "// The rate is in packets per cycle and terminal.\n");
  for (guint i = 0; i < N_LISTS; i++)
    {
      gboolean is_needed = i >= HAS_REPLIES ? requests != NULL
                           : i == PRIORITY  ? has_priorities
                                            : i != SIZE_RATES || has_mix;

      if (is_needed)
        fl_booksim_put (self, list_keys[i], n_classes > 1 || *lists[i]->str == '{' ? "{%s}" : "%s",
                        lists[i]->str);
      g_string_free (lists[i], TRUE);
    }
  if (requests != NULL)
    write_replies (self, requests);
  fl_booksim_carry (self, NULL, "share");
  fl_booksim_carry (self, NULL, "priority");
}
