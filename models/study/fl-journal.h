/* A file that gets each simulated result as soon as it is final, so that a study that is
 * interrupted, or killed, can go on from there. */
#pragma once

#include "models/study/fl-store.h"

typedef struct _FlJournal FlJournal;

/* Opens or creates the journal @name in @folder, and deletes those that have lain there for a
 * month. Two programs may share one. */
FlJournal *fl_journal_open (const char *folder, const char *name, GError **error);
void fl_journal_free (FlJournal *self);

/* Puts what the file holds into @store, unless it has done so before. */
void fl_journal_replay (FlJournal *self, FlStore *store);

/* Any thread may call it. A record that cannot be written is left out. */
void fl_journal_append (FlJournal *self, const char *key, const FlRecord *record);

/* Fails if a record was left out. */
gboolean fl_journal_check (const FlJournal *self, GError **error);

/* The records that were replayed or appended. */
guint fl_journal_count (const FlJournal *self);
/* Those of the last call of fl_journal_replay(). */
guint fl_journal_count_replayed (const FlJournal *self);

/* Deletes the file, once the study's results are safe elsewhere. */
void fl_journal_discard (FlJournal *self);

/* Whether the file or folder at @path has not changed for a month. */
gboolean fl_journal_has_expired (const char *path);

/* Follows all journals of a folder while other programs append to them. */
typedef struct _FlJournalReader FlJournalReader;

FlJournalReader *fl_journal_reader_new (const char *folder);
void fl_journal_reader_free (FlJournalReader *self);

/* Puts new records into @store, and returns their number. It stops, and sets @has_more, well before
 * they would crowd each other out of a store. */
guint fl_journal_reader_read (FlJournalReader *self, FlStore *store, gboolean *has_more);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlJournal, fl_journal_free)
