/* BookSim's syntax, and more: other kinds of comment, quotes, blanks in lists, and statements that
 * lack their semicolon. */
#include "models/formats/booksim/fl-booksim-private.h"
#include "models/formats/booksim/fl-booksim.h"

#include <glib/gi18n-lib.h>

#define KEY_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"

/* clang-format off */
static const char *const defaults[][2] = {
  { "topology", "torus" }, { "k", "8" }, { "n", "2" }, { "c", "1" },
  { "x", "8" }, { "y", "8" }, { "xr", "1" }, { "yr", "1" },
  { "routing_function", "none" }, { "use_noc_latency", "1" }, { "link_failures", "0" },

  { "router", "iq" }, { "num_vcs", "16" }, { "vc_buf_size", "8" }, { "buf_size", "-1" },
  { "buffer_policy", "private" }, { "private_bufs", "-1" }, { "private_buf_size", "1" },
  { "output_buffer_size", "-1" }, { "wait_for_tail_credit", "0" }, { "vct", "0" },
  { "routing_delay", "1" }, { "vc_alloc_delay", "1" }, { "sw_alloc_delay", "1" },
  { "st_prepare_delay", "0" }, { "st_final_delay", "1" }, { "credit_delay", "0" },
  { "output_delay", "0" }, { "speculative", "0" }, { "spec_check_elig", "1" },
  { "spec_check_cred", "1" }, { "spec_mask_by_reqs", "0" }, { "spec_sw_allocator", "prio" },
  { "input_speedup", "1" }, { "output_speedup", "1" }, { "internal_speedup", "1" },
  { "vc_allocator", "islip" }, { "sw_allocator", "islip" }, { "arb_type", "round_robin" },
  { "alloc_iters", "1" }, { "noq", "0" }, { "hold_switch_for_packet", "0" },
  { "vc_busy_when_full", "0" }, { "vc_prioritize_empty", "0" }, { "vc_priority_donation", "0" },
  { "vc_shuffle_requests", "0" },

  { "traffic", "uniform" }, { "perm_seed", "0" }, { "classes", "1" }, { "subnets", "1" },
  { "priority", "none" }, { "class_priority", "0" }, { "packet_size", "1" },
  { "packet_size_rate", "1" }, { "injection_rate", "0.1" }, { "injection_rate_uses_flits", "0" },
  { "injection_process", "bernoulli" }, { "burst_alpha", "0.5" }, { "burst_beta", "0.5" },
  { "burst_r1", "-1" }, { "max_outstanding_requests", "0" }, { "include_queuing", "1" },
  { "sim_type", "latency" }, { "seed", "0" },

  { "use_read_write", "0" }, { "write_fraction", "0.5" },
  { "read_request_size", "1" }, { "read_request_subnet", "0" },
  { "read_request_begin_vc", "0" }, { "read_request_end_vc", "5" },
  { "write_request_size", "1" }, { "write_request_subnet", "0" },
  { "write_request_begin_vc", "2" }, { "write_request_end_vc", "7" },
  { "read_reply_size", "1" }, { "read_reply_subnet", "0" },
  { "read_reply_begin_vc", "8" }, { "read_reply_end_vc", "13" },
  { "write_reply_size", "1" }, { "write_reply_subnet", "0" },
  { "write_reply_begin_vc", "10" }, { "write_reply_end_vc", "15" },
  { NULL, NULL },
};
/* clang-format on */

static const FlForeignKeys keys = {
  .defaults = defaults,
  .run_keys = "sim_type batch_size batch_count warmup_periods sample_period max_samples sim_count "
              "measure_stats pair_stats latency_thres warmup_thres acc_warmup_thres stopping_thres "
              "acc_stopping_thres print_activity print_csv_results deadlock_warn_timeout "
              "viewer_trace watch_file watch_flits watch_packets watch_transactions watch_out "
              "stats_out injected_flits_out received_flits_out stored_flits_out sent_flits_out "
              "outstanding_credits_out ejected_flits_out active_packets_out used_credits_out "
              "free_credits_out max_credits_out sent_packets_out sim_power power_output_file",
  .other_keys = "network_file channel_file fail_seed in_ports out_ports private_buf_start_vc "
                "private_buf_end_vc max_held_slots feedback_aging_scale feedback_offset tech_file "
                "channel_width channel_sweep",
};

typedef struct
{
  const char *next;
  guint line;
} Scanner;

static void
advance (Scanner *self, gsize count)
{
  for (; count > 0; count--)
    self->line += *self->next++ == '\n';
}

static gboolean
starts_comment (const char *text)
{
  return text[0] == '#' || (text[0] == '/' && (text[1] == '/' || text[1] == '*'));
}

static void
skip_blanks (Scanner *self)
{
  while (g_ascii_isspace (*self->next) || starts_comment (self->next))
    if (g_ascii_isspace (*self->next))
      advance (self, 1);
    else if (self->next[0] == '/' && self->next[1] == '*')
      {
        while (*self->next != '\0' && strncmp (self->next, "*/", 2) != 0)
          advance (self, 1);
        advance (self, strnlen (self->next, 2));
      }
    else
      advance (self, strcspn (self->next, "\n"));
}

/* Reads "key =", or returns NULL. */
static char *
scan_key (Scanner *self)
{
  g_autofree char *key = g_strndup (self->next, strspn (self->next, KEY_CHARACTERS));

  advance (self, strlen (key));
  skip_blanks (self);
  if (*key == '\0' || *self->next != '=')
    return NULL;
  advance (self, 1);
  skip_blanks (self);
  return g_steal_pointer (&key);
}

/* Returns how deep its brackets go, or -1 if they or its quotes do not match. */
static int
scan_value (Scanner *self, GString *value)
{
  int depth = 0, deepest = 0;

  if (*self->next == '"')
    {
      g_string_append_len (value, self->next + 1, (gssize) strcspn (self->next + 1, "\"\n"));
      advance (self, value->len + 1);
      if (*self->next != '"')
        return -1;
      advance (self, 1);
      return 0;
    }
  while (*self->next != '\0' && *self->next != ';' && *self->next != '=' && depth >= 0)
    if (g_ascii_isspace (*self->next) || starts_comment (self->next))
      {
        if (depth == 0)
          break;
        skip_blanks (self);
      }
    else
      {
        depth +=
            (*self->next == '{' || *self->next == '(') - (*self->next == '}' || *self->next == ')');
        deepest = MAX (deepest, depth);
        g_string_append_c (value, *self->next++);
      }
  return depth == 0 || deepest > FL_MAX_NESTING ? deepest : -1;
}

/* BookSim keeps lists and plain numbers apart, and looks at the list first. */
static void
assign (FlForeignConfig *config, const char *key, const char *value, guint line)
{
  const char *earlier = fl_foreign_peek (config, key);

  if (earlier != NULL && *earlier == '{' && (g_ascii_isdigit (*value) || *value == '.'))
    fl_source_note (config->source, FL_NOTE_IGNORED, line,
                    _ ("%s = %s is ignored: as in BookSim, the list in line %u counts."), key,
                    value, fl_foreign_line (config, key));
  else
    fl_foreign_add (config, key, value, line);
}

static void
parse_statement (FlForeignConfig *config, Scanner *scanner)
{
  const Scanner start = *scanner;
  g_autofree char *key = scan_key (scanner);
  g_autoptr (GString) value = g_string_new (NULL);
  int depth = key != NULL ? scan_value (scanner, value) : 0;

  skip_blanks (scanner);
  if (key == NULL)
    fl_source_fail (config->source, start.line, &config->error,
                    _ ("“%.*s” is not a setting. Write key = value; or put // before a comment."),
                    (int) MIN (strcspn (start.next, ";\n"), 60), start.next);
  else if (value->len == 0 || *scanner->next == '=')
    fl_source_fail (config->source, start.line, &config->error,
                    _ ("%s has no value. Write one after the = sign, or remove the key."), key);
  else if (depth < 0)
    fl_source_fail (config->source, start.line, &config->error,
                    _ ("The brackets or quotes in the value of %s do not match."), key);
  else if (depth > FL_MAX_NESTING)
    fl_source_refuse_nesting (config->source, start.line, &config->error);
  else
    assign (config, key, value->str, start.line);
}

FlForeignConfig *
fl_booksim_parse (const FlSource *source)
{
  FlForeignConfig *config = fl_foreign_new (source, &keys);
  Scanner scanner = { source->text, 1 };

  for (skip_blanks (&scanner); *scanner.next != '\0' && config->error == NULL;
       skip_blanks (&scanner))
    if (*scanner.next == ';')
      advance (&scanner, 1);
    else
      parse_statement (config, &scanner);
  return config;
}

/* One of BookSim's keys must begin one of the first statements. */
gboolean
fl_booksim_recognize (const FlSource *source)
{
  Scanner scanner = { source->text, 1 };

  for (guint i = 0; i < 100 && *scanner.next != '\0'; i++)
    {
      g_autofree char *key = NULL;

      skip_blanks (&scanner);
      key = scan_key (&scanner);
      if (key != NULL && fl_foreign_knows (&keys, key))
        return TRUE;
      advance (&scanner, strcspn (scanner.next, ";\n"));
      advance (&scanner, strnlen (scanner.next, 1));
    }
  return FALSE;
}

GStrv
fl_booksim_split_list (const char *text)
{
  g_autoptr (GStrvBuilder) items = g_strv_builder_new ();
  const char *start = text + 1;
  int depth = 0;

  if (*text != '{' && *text != '\0')
    g_strv_builder_add (items, text);
  for (const char *next = start; *text == '{' && *next != '\0' && depth >= 0; next++)
    {
      depth += (*next == '{' || *next == '(') - (*next == '}' || *next == ')');
      if (depth < 0 || (depth == 0 && *next == ','))
        {
          g_autofree char *item = g_strndup (start, (gsize) (next - start));

          g_strv_builder_add (items, item);
          start = next + 1;
        }
    }
  return g_strv_builder_end (items);
}

char *
fl_booksim_pick (const char *text, guint index)
{
  g_auto (GStrv) items = fl_booksim_split_list (text);
  guint length = g_strv_length (items);

  return g_strdup (length > 0 ? items[MIN (index, length - 1)] : "");
}

char *
fl_booksim_split_call (const char *text, GStrv *arguments)
{
  gsize name_length = strcspn (text, "(");
  const char *open = text + name_length, *close = strrchr (open, ')');
  g_autofree char *inside =
      close != NULL ? g_strndup (open + 1, (gsize) (close - open - 1)) : g_strdup ("");

  *arguments = fl_booksim_split_list (inside);
  return g_ascii_strdown (text, (gssize) name_length);
}
