/* The options that several commands share. Every error here is a wrong call. */
#pragma once

#include "models/design/fl-document.h"

typedef enum
{
  FL_OPTIONS_DESIGN = 1 << 0,   /* --topology --set --add --import */
  FL_OPTIONS_LOADS = 1 << 1,    /* --load --units */
  FL_OPTIONS_CURVES = 1 << 2,   /* --pin --method */
  FL_OPTIONS_VARY = 1 << 3,     /* --vary --view */
  FL_OPTIONS_ENGINE = 1 << 4,   /* --engine */
  FL_OPTIONS_LENGTH = 1 << 5,   /* --precision --cycles --warmup */
  FL_OPTIONS_SEED = 1 << 6,     /* --seed */
  FL_OPTIONS_JOBS = 1 << 7,     /* --jobs */
  FL_OPTIONS_FILES = 1 << 8,    /* -o */
  FL_OPTIONS_TABLE = 1 << 9,    /* --format --columns */
  FL_OPTIONS_CLUSTER = 1 << 10, /* --on --partition --account --time-limit --detach and more */
  FL_OPTIONS_SIMULATION = FL_OPTIONS_LENGTH | FL_OPTIONS_SEED,
  FL_OPTIONS_STUDY = FL_OPTIONS_VARY | FL_OPTIONS_ENGINE | FL_OPTIONS_SIMULATION,
  FL_OPTIONS_RUNNER = FL_OPTIONS_JOBS | FL_OPTIONS_CLUSTER,
} FlOptionGroups;

typedef struct
{
  /* For --help, marked with N_(): what follows the command's name, what it does, and examples. */
  const char *arguments, *summary, *examples;
  FlOptionGroups groups;
  const GOptionEntry *entries; /* the command's own options, or NULL */
} FlUsage;

/* What was typed. A single option that was not given is NULL; the lists are never NULL. Start it
 * as { 0 }. */
typedef struct
{
  GStrv arguments; /* those that are not options */
  GStrv loads, sets, varies, views, pins, adds, imports, outputs;
  char *load; /* all of @loads, between commas */
  char *topology, *method, *units;
  char *engine, *precision, *cycles, *warmup, *seed, *jobs;
  char *format, *columns;
  char *on, *partition, *account, *time_limit, *task_seconds, *cluster_folder;
  gboolean detaches;
  gboolean is_search; /* set by the command: the axes span a search, which has its own limits */
  guint n_jobs;       /* 0 for one on each processor */
} FlOptions;

/* Prints the help and ends the program if that is asked for. */
gboolean fl_options_parse (FlOptions *self, const FlUsage *usage, char **argv, GError **error);
void fl_options_clear (FlOptions *self);

/* Puts the options of FL_OPTIONS_STUDY, --load, --method and --units into @document. The values of
 * its axes are not checked. */
gboolean fl_options_apply (const FlOptions *self, FlDocument *document, GError **error);

/* @value with its numbers in flits per cycle or cycles, if it has them in MB/s or ns. That needs
 * the clock of @design, which may be NULL. */
char *fl_options_convert_units (const char *value, const FlDesign *design, GError **error);

/* Splits "KEY=VALUE" into an array of the two. */
GStrv fl_options_split_pair (const char *text, GError **error);

/* The position of @value among the NULL-terminated @words of @option, or -1 with an error. */
int fl_options_choose (const char *option, const char *value, const char *const *words,
                       GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlOptions, fl_options_clear)
