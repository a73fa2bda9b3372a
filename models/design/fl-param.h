/* What a parameter is, and how its values are checked. Designs and the papers' models both
 * describe their parameters this way, so one parser and one form serve both. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_PARAM_INTEGER,
  FL_PARAM_REAL,
  FL_PARAM_BOOLEAN, /* "yes" or "no" */
  FL_PARAM_CHOICE,
  FL_PARAM_LIST,   /* numbers between ':', each within the range */
  FL_PARAM_MATRIX, /* lists between '/' */
  FL_PARAM_TEXT,   /* whatever the parameter's own check accepts; without one, any text as it is */
} FlParamType;

/* The elements that may override the design's value, or that alone have the parameter. */
typedef enum
{
  FL_SCOPE_DESIGN = 1 << 0,
  FL_SCOPE_ROUTER = 1 << 1,
  FL_SCOPE_PORT = 1 << 2, /* the router input at one end of a link */
  FL_SCOPE_LINK = 1 << 3,
  FL_SCOPE_TERMINAL = 1 << 4,
  FL_SCOPE_CLASS = 1 << 5,
  FL_SCOPE_FLOW = 1 << 6,
} FlScope;

/* Labels, units, help and groups are marked with N_(): translate them where they are shown. */
typedef struct
{
  const char *key;
  FlParamType type;
  double min, max; /* inclusive, for the numeric types */
  /* NULL-terminated. A choice's values; for any other type, words that it takes besides its
   * usual values, such as "inf" and "auto", or examples where it has a check. */
  const char *const *words;
  const char *fallback;       /* the default; NULL if there is none */
  const char *ideal_fallback; /* the default under timing=ideal, where that differs */
  const char *unit;           /* may be NULL */
  const char *label;
  const char *help; /* one line */
  const char *group;
  FlScope scopes;
  gboolean advanced; /* forms show it on request */
  /* For FL_PARAM_TEXT. The error says what is wrong and what would work, without the key. */
  gboolean (*check) (const char *text, GError **error);
} FlParam;

/* Checks @text and returns it in its one spelling (" 08" gives "8", "INF" gives "inf", "1" gives
 * "yes"). The error names the key, the value and what would work. Free with g_free(). */
char *fl_param_normalize (const FlParam *param, const char *text, GError **error);

/* What @param takes, for messages and the reference: "a whole number from 1 to 64". */
char *fl_param_describe_values (const FlParam *param);

/* Finds @key among @params. The error suggests the nearest key. */
const FlParam *fl_param_find (const FlParam *params, gsize n_params, const char *key,
                              GError **error);

/* A normalised value as a number: "inf" is INFINITY, "yes" 1, "no" 0, any other word NaN. */
double fl_param_to_number (const char *value);

/* The position of a normalised @value among the words of @param, or -1. */
int fl_param_word_index (const FlParam *param, const char *value);
