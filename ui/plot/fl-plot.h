/* Plots and figures as plain data, which know nothing of where their numbers come from. Fill in
 * the fields directly. Every text is plain, already translated, and owned by its struct. */
#pragma once

#include <glib.h>

/* A series is drawn with any of these together. */
typedef enum
{
  FL_DRAW_LINE = 1 << 0,   /* broken where a value is not finite */
  FL_DRAW_POINTS = 1 << 1, /* markers, with a whisker for each interval */
  FL_DRAW_STEPS = 1 << 2,  /* each y holds from its x to the next point's */
  FL_DRAW_BARS = 1 << 3,   /* one unit of x wide, shared among the plot's bar series */
  FL_DRAW_AREA = 1 << 4,   /* shades what lies under an unbroken line or steps */
  FL_DRAW_MARK = 1 << 5,   /* for marks and legends only: a rule across the plot */
  FL_DRAW_CROSS = 1 << 6,  /* likewise: a cross on the x axis */
} FlDrawAs;

/* Styles count from 0. Each has its own colour, dash and marker; this one is plain ink. */
#define FL_STYLE_NEUTRAL G_MAXUINT

typedef struct
{
  FlDrawAs as;
  guint style;
  guint overlay; /* from 1 for further lines of one style: thinner, each with another dash */
} FlLook;

typedef struct
{
  double x, y;
  double ci; /* the half-width of y's interval; NaN or 0 for none */
} FlPlotPoint;

typedef struct
{
  FlLook look;
  char *label;    /* what the cursor calls it; may be NULL */
  GArray *points; /* FlPlotPoint, by rising x */
} FlSeries;

/* Something at one x, such as a saturation load. It does not widen the axis. */
typedef struct
{
  FlDrawAs as;
  double x;
  guint style;
  char *label; /* a word beside it; may be NULL */
} FlPlotMark;

typedef struct
{
  char *label;         /* with the unit: "Latency (cycles)" */
  gboolean is_log;     /* values that are not positive are left out */
  gboolean from_zero;  /* unless it is logarithmic */
  gboolean is_integer; /* no ticks between whole numbers */
  double limit;        /* values above it do not widen the axis; NaN for none */
  double min, max;     /* exact ends; NaN for round ones that hold the data */
  GStrv categories;    /* if not NULL, names for the values 0, 1, … */
} FlPlotAxis;

/* A value for each pair of the two axes' categories. */
typedef struct
{
  char *label;
  guint n_columns, n_rows;
  double *values; /* [row][column], from the lowest row; NaN if unknown */
} FlHeatMap;

typedef struct
{
  char *name;  /* not shown: what its maker knows it by; may be NULL */
  char *title; /* may be NULL */
  FlPlotAxis x, y;
  GPtrArray *series;   /* FlSeries */
  gboolean is_stacked; /* the bar series, which have the same x, stand on each other */
  GArray *marks;       /* FlPlotMark */
  FlHeatMap *heat_map; /* may be NULL */
  char *empty_text;    /* shown if there is nothing to draw; may be NULL */
  char *note;          /* joins the notes of its figure; may be NULL */
} FlPlot;

typedef struct
{
  FlLook look;
  char *label;
  char *detail;    /* in fainter type after the label; may be NULL */
  gboolean is_off; /* its series were taken out; pictures leave it out too */
} FlLegendEntry;

/* Plots that share a legend. */
typedef struct
{
  char *title;       /* may be NULL */
  GPtrArray *plots;  /* FlPlot */
  GPtrArray *legend; /* FlLegendEntry: what the styles stand for */
  GPtrArray *keys;   /* FlLegendEntry: what lines, points and marks stand for */
  GPtrArray *notes;  /* char *: sentences under the legend */
} FlFigure;

/* Both axes are linear and fit the data, y from zero. */
FlPlot *fl_plot_new (const char *x_label, const char *y_label);
void fl_plot_free (FlPlot *self);

/* Each returns a new part, which the plot owns. A heat map's values start as NaN. */
FlSeries *fl_plot_add_series (FlPlot *self, FlLook look, const char *label);
FlHeatMap *fl_plot_add_heat_map (FlPlot *self, const char *label, const char *const *columns,
                                 const char *const *rows);

void fl_plot_add_mark (FlPlot *self, double x, guint style);
void fl_plot_add_cross (FlPlot *self, double x, guint style);
void fl_plot_add_named_mark (FlPlot *self, double x, const char *label);
void fl_series_add_point (FlSeries *self, double x, double y, double ci);

/* Whether no series and no heat map has a finite value. */
gboolean fl_plot_is_empty (const FlPlot *self);

gboolean fl_plot_has_bars (const FlPlot *self);
/* Where the bar of point @index of series number @series begins: 0 unless bars are stacked. */
double fl_plot_get_base (const FlPlot *self, guint series, guint index);

/* The series' point for a cursor at @x: interpolated on a line, otherwise the nearest one if it is
 * within @reach. FALSE if there is none. */
gboolean fl_series_read (const FlSeries *self, double x, double reach, FlPlotPoint *point);

FlFigure *fl_figure_new (void);
void fl_figure_free (FlFigure *self);

/* Takes over @plot. */
void fl_figure_add_plot (FlFigure *self, FlPlot *plot);
void fl_figure_add_legend (FlFigure *self, FlLook look, const char *label, const char *detail);
void fl_figure_add_key (FlFigure *self, FlDrawAs as, const char *label);
void fl_figure_add_styled_key (FlFigure *self, FlLook look, const char *label);
/* A note that the figure has already is dropped. */
void fl_figure_add_note (FlFigure *self, const char *text);

#define FL_ALL_PLOTS G_MAXUINT

/* A copy with the plot number @plot and what the legend says of it, or with FL_ALL_PLOTS. */
FlFigure *fl_figure_copy (const FlFigure *self, guint plot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlPlot, fl_plot_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlFigure, fl_figure_free)
