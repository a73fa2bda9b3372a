/* The inspector's page for the study: all that is compared, how it is run, and its title. */
#pragma once

#include "ui/inspector/fl-param-form.h"

#define FL_TYPE_STUDY_PAGE (fl_study_page_get_type ())
G_DECLARE_FINAL_TYPE (FlStudyPage, fl_study_page, FL, STUDY_PAGE, GtkBox)

FlStudyPage *fl_study_page_new (FlWorkspace *workspace);

/* Shows the workspace's document. Returns whether @filter lets any row through. */
gboolean fl_study_page_show (FlStudyPage *self, const FlFormFilter *filter);
