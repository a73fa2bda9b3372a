#include "models/formats/noxim/fl-noxim-yaml.h"

#include <glib/gi18n-lib.h>
#include <yaml.h>

#define BLOCK "…"

typedef struct
{
  FlForeignConfig *config;
  GHashTable *anchors; /* the values of the top-level scalars that have one */
  char *key;           /* that waits for its value, or NULL */
  guint line, depth;
} Parser;

/* Keys and values alternate. */
static void
take_item (Parser *self, const char *text, guint line)
{
  if (self->key == NULL)
    {
      self->key = g_strdup (text);
      self->line = line;
      return;
    }
  fl_foreign_add (self->config, self->key, text, self->line);
  g_clear_pointer (&self->key, g_free);
}

static void
handle (Parser *self, const yaml_event_t *event)
{
  FlForeignConfig *config = self->config;
  guint line = (guint) event->start_mark.line + 1;
  gboolean opens =
      event->type == YAML_MAPPING_START_EVENT || event->type == YAML_SEQUENCE_START_EVENT;

  if (self->depth == 0 && event->type == YAML_SEQUENCE_START_EVENT)
    fl_source_fail (config->source, line, &config->error,
                    _ ("This is a list. Write each setting as “key: value”."));
  else if (self->depth == 1 && event->type == YAML_SCALAR_EVENT)
    {
      const char *text = (const char *) event->data.scalar.value;

      take_item (self, text, line);
      if (event->data.scalar.anchor != NULL)
        g_hash_table_insert (self->anchors, g_strdup ((char *) event->data.scalar.anchor),
                             g_strdup (text));
    }
  else if (self->depth == 1 && (opens || event->type == YAML_ALIAS_EVENT))
    {
      const char *text =
          opens ? NULL : g_hash_table_lookup (self->anchors, event->data.alias.anchor);

      take_item (self, text != NULL ? text : BLOCK, line);
    }

  if (event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT)
    self->depth--;
  else if (opens && ++self->depth > FL_MAX_NESTING && config->error == NULL)
    fl_source_refuse_nesting (config->source, line, &config->error);
}

/* YAML forbids tabs for indenting, which editors put in all the same. */
void
fl_noxim_parse_yaml (FlForeignConfig *config)
{
  g_autoptr (GHashTable) anchors = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GString) text = g_string_sized_new (config->source->length);
  Parser self = { config, .anchors = anchors };
  gboolean is_at_end = FALSE;
  yaml_parser_t parser;

  for (const char *next = config->source->text; *next != '\0'; next++)
    g_string_append_len (text, *next == '\t' ? "    " : next, *next == '\t' ? 4 : 1);

  yaml_parser_initialize (&parser);
  yaml_parser_set_input_string (&parser, (const unsigned char *) text->str, text->len);
  while (!is_at_end && config->error == NULL)
    {
      yaml_event_t event;

      if (!yaml_parser_parse (&parser, &event))
        {
          fl_source_fail (
              config->source, (guint) parser.problem_mark.line + 1, &config->error,
              _ ("The YAML is not well-formed (%s). Write each setting as “key: value”."),
              parser.problem != NULL ? parser.problem : "");
          break;
        }
      handle (&self, &event);
      is_at_end = event.type == YAML_STREAM_END_EVENT;
      yaml_event_delete (&event);
    }
  yaml_parser_delete (&parser);
  g_free (self.key);
}
