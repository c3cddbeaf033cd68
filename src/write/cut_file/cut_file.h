/* --format dxf: the parts that are cut from sheet, laid out for a laser or a router. */
#ifndef CUT_FILE_CUT_FILE_H
#define CUT_FILE_CUT_FILE_H

#include "write/report/report.h"

extern const report_writer CUT_FILE_WRITER;

#endif
