/* What can be exported from a figure on the screen, and its making. */
#pragma once

#include "ui/plot/fl-picture.h"
#include "ui/results/fl-figure-view.h"

typedef struct
{
  FlWorkspace *workspace;
  FlFigureView *view;
  FlTableFunc new_table; /* may be NULL */
  gpointer data;
  gboolean offers_study;
} FlExportSource;

typedef enum
{
  FL_EXPORT_PLOTS,
  FL_EXPORT_DRAWING,
  FL_EXPORT_REPORT,
  FL_EXPORT_TABLE,
} FlExportKind;

typedef struct
{
  FlExportKind kind;
  guint index; /* of the plot, or FL_ALL_PLOTS; of a study's table, its FlBreakdown */
  char *label; /* for the user */
  char *name;  /* for a file, without the extension */
} FlExportItem;

/* An array of FlExportItem, with all plots first. */
GArray *fl_export_source_list (const FlExportSource *self);

/* Whether there are results, and they match the document. */
gboolean fl_export_source_is_ready (const FlExportSource *self);

/* The document's view, with the size that suits @item unless it has one. */
FlSettings *fl_export_source_dup_view (const FlExportSource *self, const FlExportItem *item);

/* For an item that is no table. Of @view, the size, font, resolution and title are read. */
FlPicture *fl_export_source_new_picture (const FlExportSource *self, const FlExportItem *item,
                                         const FlSettings *view);
/* For an item that is one. NULL if there is none yet. */
FlTable *fl_export_source_new_table (const FlExportSource *self, const FlExportItem *item);

/* The keys of a view that a picture's user chooses; the list ends with NULL. */
extern const char *const fl_export_view_keys[];

/* Offers @picture as PNG, SVG and PDF, and says so in a toast. */
void fl_export_source_copy (const FlExportSource *self, const FlPicture *picture);
