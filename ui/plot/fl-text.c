#include "ui/plot/fl-text.h"

#include "models/design/fl-number.h"

#include <math.h>
#include <pango/pangocairo.h>

#define SHORT_LABEL 28 /* bytes */

static const cairo_user_data_key_t context_key, svg_key;

static double
font_size (const FlTheme *theme, FlTextStyle style)
{
  return theme->font_size * (style.scale > 0 ? style.scale : 1);
}

/* One context serves all the text on @cr. It is never told of the transformation, so text takes
 * the same room at any scale or angle. */
static PangoContext *
get_context (cairo_t *cr, const FlTheme *theme)
{
  PangoContext *context = cairo_get_user_data (cr, &context_key);
  cairo_font_options_t *options;

  if (context != NULL)
    return context;

  context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  options = cairo_font_options_create ();
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, theme->is_screen ? CAIRO_HINT_STYLE_SLIGHT
                                                               : CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);

  /* A context in an error state takes no data and draws nothing. */
  if (cairo_set_user_data (cr, &context_key, context, g_object_unref) != CAIRO_STATUS_SUCCESS)
    g_clear_object (&context);
  return context;
}

/* Valid UTF-8 with a blank for each line break or other control character. */
static char *
make_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      gboolean is_blank =
          g_unichar_iscntrl (c) || c == 0x2028 || c == 0x2029 || c == 0xfffe || c == 0xffff;

      g_string_append_unichar (printable, is_blank ? ' ' : c);
    }
  return g_string_free (printable, FALSE);
}

/* NULL if there is nothing to draw. */
static PangoLayout *
make_layout (cairo_t *cr, const FlTheme *theme, const char *text, FlTextStyle style, FlSize *size)
{
  PangoContext *context = get_context (cr, theme);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  g_autofree char *printable = NULL;
  PangoLayout *layout;
  PangoRectangle extents;

  *size = (FlSize){ 0, 0 };
  if (context == NULL || text == NULL || *text == '\0')
    return NULL;

  pango_font_description_set_family (font, theme->font_family);
  pango_font_description_set_absolute_size (font, font_size (theme, style) * PANGO_SCALE);
  pango_font_description_set_weight (font, style.is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  /* With ligatures, a search of the PDF for "flits" or "buffer" would fail. */
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("liga 0, clig 0"));
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));

  printable = make_printable (text);
  layout = pango_layout_new (context);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_text (layout, printable, -1);
  if (style.max_width != 0)
    {
      pango_layout_set_width (layout, (int) ceil (fmax (style.max_width, 1) * PANGO_SCALE));
      pango_layout_set_height (layout, -MAX (style.max_lines, 1));
      pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
      if (style.align_x == 0.5)
        pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
      else if (style.align_x == 1)
        pango_layout_set_alignment (layout, PANGO_ALIGN_RIGHT);
    }
  pango_layout_get_extents (layout, NULL, &extents);
  *size = (FlSize){ pango_units_to_double (extents.width), pango_units_to_double (extents.height) };
  return layout;
}

FlSize
fl_text_measure (cairo_t *cr, const FlTheme *theme, const char *text, FlTextStyle style)
{
  FlSize size;
  PangoLayout *layout = make_layout (cr, theme, text, style, &size);

  g_clear_object (&layout);
  return size;
}

/* The element is unpainted: it lies over the outlines, to be searched and selected. */
static void
record_svg (GString *elements, cairo_t *cr, PangoLayout *layout, double size, double width)
{
  g_autofree char *escaped = g_markup_escape_text (pango_layout_get_text (layout), -1);
  g_autofree char *size_text = fl_number_format (size, 5);
  g_autofree char *width_text = fl_number_format (width, 5);
  cairo_matrix_t m;

  cairo_get_matrix (cr, &m);
  cairo_matrix_translate (&m, 0, pango_units_to_double (pango_layout_get_baseline (layout)));
  const double entries[] = { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 };

  g_string_append (elements, "<text transform=\"matrix(");
  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      g_autofree char *entry = fl_number_format (round (entries[i] * 1000) / 1000, 8);

      g_string_append_printf (elements, "%s%s", i > 0 ? " " : "", entry);
    }
  g_string_append_printf (elements,
                          ")\" font-size=\"%s\" textLength=\"%s\" fill-opacity=\"0\">%s</text>\n",
                          size_text, width_text, escaped);
}

FlSize
fl_text_draw (cairo_t *cr, const FlTheme *theme, const char *text, FlTextStyle style, double x,
              double y)
{
  FlSize size;
  g_autoptr (PangoLayout) layout = make_layout (cr, theme, text, style, &size);
  GString *svg = cairo_get_user_data (cr, &svg_key);
  PangoRectangle extents;
  double top;

  if (layout == NULL)
    return size;

  top = -style.align_y * size.height;
  if (theme->is_screen)
    {
      double baseline = pango_units_to_double (pango_layout_get_baseline (layout));
      double across = style.is_upright ? x : y;

      top = round (across + top + baseline) - across - baseline;
    }
  cairo_save (cr);
  cairo_translate (cr, x, y);
  if (style.is_upright)
    cairo_transform (cr, &(cairo_matrix_t){ .yx = -1, .xy = 1 });
  cairo_translate (cr, -style.align_x * size.width, top);
  if (svg != NULL)
    record_svg (svg, cr, layout, font_size (theme, style), size.width);
  pango_layout_get_extents (layout, NULL, &extents);
  cairo_move_to (cr, -pango_units_to_double (extents.x), 0);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  cairo_restore (cr);
  return size;
}

void
fl_text_record_svg (cairo_t *cr, GString *elements)
{
  cairo_set_user_data (cr, &svg_key, elements, NULL);
}

char *
fl_text_shorten_label (const char *label)
{
  static const char *const mute[] = { "=yes", "=no", "=inf", "=auto", "=none", NULL };
  g_auto (GStrv) words = g_strsplit (label, " ", -1);

  for (guint i = 0; strlen (label) > SHORT_LABEL && words[i] != NULL; i++)
    {
      const char *equals = strchr (words[i], '=');

      if (equals != NULL && g_ascii_islower (equals[1]) && !g_strv_contains (mute, equals))
        memmove (words[i], equals + 1, strlen (equals));
    }
  return g_strjoinv (" ", words);
}
