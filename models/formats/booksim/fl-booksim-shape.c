#include "models/formats/booksim/fl-booksim-shape.h"

#include "models/design/fl-generate.h"

static guint64
number_node (const FlDesign *design, FlId id)
{
  const FlNode *node = fl_design_get_node (design, id);

  return node->number + (node->kind == FL_NODE_TERMINAL ? FL_MAX_ROUTERS : 0);
}

static gboolean
is_on (const FlSettings *settings, const char *key)
{
  return g_strcmp0 (fl_settings_get (settings, key), "yes") == 0;
}

static int
compare_codes (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b)
         - (*(const guint64 *) a < *(const guint64 *) b);
}

/* A number for each link that tells its ends, its direction and whether it is special; sorted. */
static guint64 *
encode_links (const FlDesign *design)
{
  guint64 *codes = g_new (guint64, design->links->len);

  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = design->links->pdata[i];
      guint64 a = number_node (design, link->ends[0]), b = number_node (design, link->ends[1]);
      gboolean is_special = is_on (link->settings, "failed")
                            || fl_settings_get (link->settings, "link_delay") != NULL
                            || fl_settings_get (link->settings, "reverse_delay") != NULL;

      codes[i] = is_on (link->settings, "one_way") ? a << 32 | b << 2 | 1
                                                   : MIN (a, b) << 32 | MAX (a, b) << 2;
      codes[i] |= is_special ? 2 : 0;
    }
  qsort (codes, design->links->len, sizeof *codes, compare_codes);
  return codes;
}

gboolean
fl_booksim_has_shape (const FlDesign *design, const char *spec)
{
  g_autoptr (FlDesign) generated = fl_generate (spec, NULL, NULL);
  g_autofree guint64 *own = NULL, *wanted = NULL;

  if (generated == NULL || generated->routers->len != design->routers->len
      || generated->terminals->len != design->terminals->len
      || generated->links->len != design->links->len)
    return FALSE;
  for (guint i = 0; i < design->routers->len; i++)
    if (is_on (fl_design_router (design, i)->settings, "failed"))
      return FALSE;
  own = encode_links (design);
  wanted = encode_links (generated);
  return memcmp (own, wanted, design->links->len * sizeof *own) == 0;
}
