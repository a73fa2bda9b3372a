/* BookSim's traffic classes. One with reads and writes becomes two of ours, each with replies. */
#include "models/design/fl-number.h"
#include "models/formats/booksim/fl-booksim-private.h"
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

/* One of BookSim's classes while it is read. */
typedef struct
{
  FlForeignConfig *config;
  FlDesign *design;
  guint index;
  FlSettings *settings; /* what all our classes made from it share */
} Class;

static char *
pick (const Class *self, const char *key)
{
  return fl_booksim_pick (fl_foreign_get (self->config, key), self->index);
}

static int
pick_integer (const Class *self, const char *key, int min, int max)
{
  g_autofree char *item = pick (self, key);

  return fl_foreign_parse_integer (self->config, key, item, min, max);
}

static double
pick_real (const Class *self, const char *key, double min, double max)
{
  g_autofree char *item = pick (self, key);

  return fl_foreign_parse_real (self->config, key, item, min, max);
}

/* Returns the mean length. */
static double
read_lengths (const Class *self)
{
  g_autofree char *lengths_text = pick (self, "packet_size");
  g_autofree char *weights_text = pick (self, "packet_size_rate");
  g_auto (GStrv) lengths = fl_booksim_split_list (lengths_text);
  g_auto (GStrv) weights = fl_booksim_split_list (weights_text);
  g_autoptr (GString) mix = g_string_new (NULL);
  double flits = 0, packets = 0;
  int weight = 1;

  for (char **text = lengths, **next_weight = weights; *text != NULL; text++)
    {
      int length = fl_foreign_parse_integer (self->config, "packet_size", *text, 1, FL_MAX_PACKET);

      if (*next_weight != NULL)
        weight = fl_foreign_parse_integer (self->config, "packet_size_rate", *next_weight++, 0,
                                           G_MAXINT);
      g_string_append_printf (mix, "%s%d:%d", mix->len > 0 ? "/" : "", length, weight);
      flits += (double) length * weight;
      packets += weight;
    }
  if (packets == 0)
    {
      fl_foreign_fail (self->config, "packet_size",
                       _ ("No packet_size has a packet_size_rate above 0. Give one."));
      return 1;
    }
  if (lengths[1] != NULL)
    fl_foreign_store (self->config, "packet_size", self->settings, "packet_mix", mix->str);
  else
    fl_foreign_store_number (self->config, "packet_size", self->settings, "packet",
                             flits / packets);
  return flits / packets;
}

/* Of the chances to turn on, to turn off and to send while on, the negative one follows from the
 * others and the @rate of packets. */
static void
read_bursts (const Class *self, GStrv arguments, double rate)
{
  static const char *const keys[] = { "burst_alpha", "burst_beta", "burst_r1" };
  FlForeignConfig *config = self->config;
  double chance[3];

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    chance[i] = i < g_strv_length (arguments)
                    ? fl_foreign_parse_real (config, "injection_process", arguments[i], -1e9, 1)
                    : fl_foreign_get_real (config, keys[i], -1e9, 1);
  if ((chance[0] < 0) + (chance[1] < 0) + (chance[2] < 0) != 1)
    fl_foreign_fail (config, "injection_process",
                     _ ("Make exactly one of burst_alpha, burst_beta and burst_r1 negative: that "
                        "one follows from the rate."));

  if (chance[0] < 0)
    chance[0] = chance[1] * rate / (chance[2] - rate);
  else if (chance[1] < 0)
    chance[1] = chance[0] * (chance[2] - rate) / rate;
  if (chance[2] >= 0)
    fl_foreign_note (config, FL_NOTE_APPROXIMATED, "injection_process",
                     _ ("burst_r1 holds only at the file's rate. At other loads, bursts and pauses "
                        "keep their lengths instead."));
  fl_foreign_store (config, "injection_process", self->settings, "arrivals", "on-off");
  fl_foreign_store_number (config, "injection_process", self->settings, "burst_on", 1 / chance[1]);
  fl_foreign_store_number (config, "injection_process", self->settings, "burst_off", 1 / chance[0]);
}

/* Returns packets per cycle. */
static double
read_injection (const Class *self, double mean_length)
{
  g_autofree char *process = pick (self, "injection_process");
  g_auto (GStrv) arguments = NULL;
  g_autofree char *name = fl_booksim_split_call (process, &arguments);
  gboolean is_in_flits = fl_foreign_get_integer (self->config, "injection_rate_uses_flits", 0, 1);
  double rate =
      pick_real (self, "injection_rate", 0, FL_MAX_PACKET) / (is_in_flits ? mean_length : 1);

  if (g_str_equal (name, "on_off"))
    read_bursts (self, arguments, rate);
  else if (!g_str_equal (name, "bernoulli"))
    fl_foreign_note (self->config, FL_NOTE_APPROXIMATED, "injection_process",
                     _ ("injection_process = %s is unknown. Bernoulli arrivals stand in."),
                     process);
  return rate;
}

/* BookSim's priorities are any numbers; ours count the classes below. */
static void
read_priority (const Class *self, guint n_classes)
{
  Class other = *self;
  int own, rank = 0;

  if (!fl_word_is_among (fl_foreign_peek (self->config, "priority"), "class"))
    return;
  fl_foreign_get (self->config, "priority");
  own = pick_integer (self, "class_priority", -G_MAXINT, G_MAXINT);
  for (other.index = 0; other.index < n_classes; other.index++)
    rank += pick_integer (&other, "class_priority", -G_MAXINT, G_MAXINT) < own;
  fl_foreign_store_number (self->config, "class_priority", self->settings, "priority", rank);
}

static void
read_channels (const Class *self, const char *first_key, const char *last_key, FlSettings *settings,
               const char *param)
{
  int vcs = fl_foreign_get_integer (self->config, "num_vcs", 1, FL_MAX_VCS);
  gboolean is_reply = g_str_has_prefix (param, "reply");
  int first = pick_integer (self, first_key, -1, G_MAXINT);
  int last = pick_integer (self, last_key, -1, G_MAXINT);
  g_autofree char *range = NULL;

  if (first < 0)
    first = is_reply ? vcs / 2 : 0;
  if (last < 0)
    last = is_reply ? vcs - 1 : vcs / 2 - 1;
  range = g_strdup_printf ("%d:%d", first, last);
  if (first <= last && last < vcs)
    fl_foreign_store (self->config, last_key, settings, param, range);
  else
    fl_foreign_note (self->config, FL_NOTE_APPROXIMATED, last_key,
                     _ ("%s = %d and %s = %d do not fit num_vcs = %d. The channels are dealt out "
                        "automatically."),
                     first_key, first, last_key, last, vcs);
}

static void
read_fork_channels (const Class *self)
{
  static const char *const keys[] = { "start_vc", "end_vc" };

  if (fl_foreign_line (self->config, keys[0]) == 0 || fl_foreign_line (self->config, keys[1]) == 0)
    return;
  read_channels (self, keys[0], keys[1], self->settings, "vc_range");
  for (guint i = 0; i < G_N_ELEMENTS (keys) && self->index == 0; i++)
    fl_foreign_note (self->config, FL_NOTE_APPROXIMATED, keys[i],
                     _ ("%s is unknown to BookSim 2 itself. It is taken to bound each class's "
                        "virtual channels."),
                     keys[i]);
}

/* Adds a class of ours that carries @load, with the shared settings. NULL past the limit. */
static FlSettings *
add_class (const Class *self, double load)
{
  GError *error = NULL;
  FlSettings *settings = fl_design_add_class (self->design, &error);

  fl_foreign_take_error (self->config, "classes", error);
  if (settings == NULL)
    return NULL;
  fl_import_copy_settings (settings, self->settings);
  fl_foreign_store_number (self->config, "injection_rate", settings, "share", load);
  return settings;
}

/* @message is such as "read_reply"; @prefix makes our parameters for it. */
static void
read_message (const Class *self, const char *message, const char *prefix, FlSettings *settings)
{
  static const char *const suffixes[] = { "_size", "_subnet", "_begin_vc", "_end_vc" };
  static const char *const names[] = { "packet", "subnet", "vc_range" };
  int n_subnets = fl_foreign_get_integer (self->config, "subnets", 1, FL_MAX_SUBNETS);
  char keys[4][32], params[3][32];

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    g_snprintf (keys[i], sizeof keys[i], "%s%s", message, suffixes[i]);
  for (guint i = 0; i < G_N_ELEMENTS (params); i++)
    g_snprintf (params[i], sizeof params[i], "%s%s", prefix, names[i]);

  fl_foreign_store_number (self->config, keys[0], settings, params[0],
                           pick_integer (self, keys[0], 1, FL_MAX_PACKET));
  fl_foreign_store_number (self->config, keys[1], settings, params[1],
                           pick_integer (self, keys[1], 0, n_subnets - 1));
  read_channels (self, keys[2], keys[3], settings, params[2]);
}

static double
add_transactions (const Class *self, const char *request, const char *reply, double load)
{
  FlSettings *settings = add_class (self, load);

  if (settings != NULL)
    {
      read_message (self, request, "", settings);
      read_message (self, reply, "reply_", settings);
    }
  return load;
}

static double
read_transactions (const Class *self)
{
  int read_flits = pick_integer (self, "read_request_size", 1, FL_MAX_PACKET)
                   + pick_integer (self, "read_reply_size", 1, FL_MAX_PACKET);
  int write_flits = pick_integer (self, "write_request_size", 1, FL_MAX_PACKET)
                    + pick_integer (self, "write_reply_size", 1, FL_MAX_PACKET);
  int nominal_flits = (read_flits + write_flits) / 2; /* rounded down, as BookSim does */
  double rate = read_injection (self, nominal_flits);
  double writes = pick_real (self, "write_fraction", 0, 1), load = 0;

  /* BookSim's terminals owe any number of replies. */
  fl_foreign_store (self->config, "use_read_write", self->design->settings, "reply_queue", "inf");
  if (self->index == 0)
    fl_foreign_note (
        self->config, FL_NOTE_APPROXIMATED, "use_read_write",
        _ ("Requests and replies have a queue each at their source, where BookSim has one "
           "for both. Near saturation the latencies differ."));
  if (writes < 1)
    load += add_transactions (self, "read_request", "read_reply", rate * (1 - writes) * read_flits);
  if (writes > 0)
    load += add_transactions (self, "write_request", "write_reply", rate * writes * write_flits);
  return load;
}

static double
read_class (const Class *self, guint n_classes)
{
  g_autofree char *text = pick (self, "traffic");
  g_autofree char *pattern =
      fl_booksim_convert_pattern (self->config, text, self->design->terminals->len);
  double length, load;

  fl_foreign_store (self->config, "traffic", self->settings, "traffic", pattern);
  read_priority (self, n_classes);
  if (pick_integer (self, "use_read_write", 0, 1))
    return read_transactions (self);

  read_fork_channels (self);
  length = read_lengths (self);
  load = read_injection (self, length) * length;
  add_class (self, load);
  return load;
}

/* What all classes agree on goes to the design, where it is easily changed for all. A lone class
 * then holds nothing. */
static void
hoist_common_settings (FlDesign *design)
{
  FlSettings **classes = (FlSettings **) design->classes->pdata;
  guint n_classes = design->classes->len;

  for (guint i = fl_settings_count (classes[0]); i-- > 0;)
    {
      g_autofree char *key = g_strdup (fl_settings_key_at (classes[0], i));
      gboolean is_common = !fl_word_is_among (key, "share priority");

      for (guint c = 1; c < n_classes; c++)
        is_common &=
            g_strcmp0 (fl_settings_get (classes[c], key), fl_settings_value_at (classes[0], i))
            == 0;
      if (is_common)
        fl_settings_set (design->settings, key, fl_settings_value_at (classes[0], i));
      for (guint c = 0; c < n_classes && is_common; c++)
        fl_settings_set (classes[c], key, NULL);
    }
  if (n_classes == 1)
    g_ptr_array_set_size (design->classes, 0);
}

double
fl_booksim_read_traffic (FlForeignConfig *config, FlDesign *design)
{
  static const char *const listed[] = { "packet_size", "injection_rate", "traffic" };
  guint n_classes = (guint) fl_foreign_get_integer (config, "classes", 1, FL_MAX_CLASSES);
  double load = 0;

  fl_foreign_store_number (config, "subnets", design->settings, "subnets",
                           fl_foreign_get_integer (config, "subnets", 1, FL_MAX_SUBNETS));
  for (guint i = 0; i < n_classes; i++)
    {
      g_autoptr (FlSettings) settings = fl_settings_new ();

      load += read_class (&(Class){ config, design, i, settings }, n_classes);
    }
  hoist_common_settings (design);

  for (gsize i = 0; i < G_N_ELEMENTS (listed); i++)
    {
      g_auto (GStrv) items = fl_booksim_split_list (fl_foreign_peek (config, listed[i]));

      if (g_strv_length (items) > n_classes)
        fl_foreign_note (config, FL_NOTE_IGNORED, listed[i],
                         _ ("%s has one item for each class, and classes = %u. As in BookSim, the "
                            "other items are ignored."),
                         listed[i], n_classes);
    }
  return load;
}
