#include "cli/os.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include <shellapi.h>

static wchar_t *volatile unfinished; /* the replacement being written, for Ctrl-C to remove */
static FILE *unfinished_file;
static wchar_t *replaced;
static DWORD replaced_names; /* its hard links; 0 when it is not there yet */
static SRWLOCK lock = SRWLOCK_INIT;
static CONDITION_VARIABLE change = CONDITION_VARIABLE_INIT;

static wchar_t *widened(const char *string) {
    int size = MultiByteToWideChar(CP_UTF8, 0, string, -1, NULL, 0);
    wchar_t *wide = memory_checked(calloc((size_t)size + 1, sizeof *wide));
    MultiByteToWideChar(CP_UTF8, 0, string, -1, wide, size);
    return wide;
}

static char *narrowed(const wchar_t *wide) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *string = memory_checked(calloc((size_t)size + 1, 1));
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, string, size, NULL, NULL);
    return string;
}

static void note_failure(void) {
    DWORD cause = GetLastError();
    errno = cause == ERROR_ACCESS_DENIED || cause == ERROR_SHARING_VIOLATION ? EACCES
            : cause == ERROR_DISK_FULL                                       ? ENOSPC
                                                                             : ENOENT;
}

static BOOL WINAPI on_interrupt(DWORD event) {
    (void)event;
    if (unfinished && unfinished_file) {
        _close(_fileno(unfinished_file));
        DeleteFileW(unfinished);
    }
    return FALSE;
}

void os_start(int argc, char **argv, string_list *arguments) {
    (void)argv; /* it is in the legacy code page */
    wchar_t **wide = memory_checked(CommandLineToArgvW(GetCommandLineW(), &argc));
    for (int i = 1; i < argc; i++) {
        strings_add(arguments, narrowed(wide[i]));
    }
    LocalFree(wide);
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}

void os_expect_input(uint64_t bytes, bool has_meshes) {
    (void)bytes, (void)has_meshes;
}

static HANDLE open_to_ask(const char *path) {
    wchar_t *wide = widened(path);
    HANDLE file = CreateFileW(wide, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                              FILE_FLAG_BACKUP_SEMANTICS, NULL);
    note_failure();
    free(wide);
    return file;
}

static os_entry entry_of(HANDLE file) {
    BY_HANDLE_FILE_INFORMATION facts;
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &facts)) {
        return (os_entry){.kind = OS_SPECIAL};
    }
    return (os_entry){facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? OS_FOLDER : OS_FILE,
                      facts.dwVolumeSerialNumber, (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow,
                      (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow};
}

os_entry os_look_up(const char *path) {
    HANDLE file = open_to_ask(path);
    if (file == INVALID_HANDLE_VALUE) {
        return (os_entry){.kind = OS_MISSING};
    }
    os_entry entry = entry_of(file);
    CloseHandle(file);
    return entry;
}

os_entry os_look_up_stream(FILE *standard_stream) {
    return entry_of(GetStdHandle(standard_stream == stdin    ? STD_INPUT_HANDLE
                                 : standard_stream == stdout ? STD_OUTPUT_HANDLE
                                                             : STD_ERROR_HANDLE));
}

static bool add_matches(const char *pattern, const char *prefix, string_list *out) {
    wchar_t *wide = widened(pattern);
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(wide, &found);
    note_failure();
    free(wide);
    if (search == INVALID_HANDLE_VALUE) {
        return false;
    }
    do {
        char *name = narrowed(found.cFileName);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            strings_add(out, strings_join(prefix, name, ""));
        }
        free(name);
    } while (FindNextFileW(search, &found));
    FindClose(search);
    return true;
}

bool os_list_folder(const char *path, string_list *names) {
    char *pattern = strings_join(path, "/*", "");
    bool is_listed = add_matches(pattern, "", names);
    free(pattern);
    return is_listed;
}

bool os_expand(const char *pattern, string_list *paths) {
    size_t before = paths->count;
    char *folder = strings_join(pattern, "", "");
    size_t length = strlen(folder);
    while (length > 0 && !strchr("/\\:", folder[length - 1])) {
        folder[--length] = '\0';
    }
    if (strpbrk(pattern + length, "*?")) {
        add_matches(pattern, folder, paths);
    }
    free(folder);
    strings_sort(paths, before);
    return paths->count > before;
}

FILE *os_open(const char *path, bool for_writing) {
    wchar_t *wide = widened(path);
    FILE *file = _wfopen(wide, for_writing ? L"ab" : L"rb");
    free(wide);
    return file;
}

FILE *os_open_scratch(void) {
    wchar_t folder[MAX_PATH + 1];
    wchar_t name[MAX_PATH + 1];
    return GetTempPathW(MAX_PATH, folder) && GetTempFileNameW(folder, L"dxf", 0, name) ? _wfopen(name, L"w+bD") : NULL;
}

/* The file that a path leads to through any links, so that a link stays a link. */
static char *final_path(const char *path) {
    enum { LONGEST_PATH = 32768 };
    HANDLE file = open_to_ask(path);
    wchar_t *wide = memory_checked(calloc(LONGEST_PATH, sizeof *wide));
    DWORD length = file == INVALID_HANDLE_VALUE ? 0 : GetFinalPathNameByHandleW(file, wide, LONGEST_PATH, 0);
    char *found = length > 0 && length < LONGEST_PATH ? narrowed(wide) : strings_join(path, "", "");
    BY_HANDLE_FILE_INFORMATION facts;
    replaced_names =
        file != INVALID_HANDLE_VALUE && GetFileInformationByHandle(file, &facts) ? facts.nNumberOfLinks : 0;
    CloseHandle(file);
    free(wide);
    return found;
}

/* ReplaceFileW keeps the old file's access list, and a copy into it keeps its other names too. */
static bool put_in_place(const wchar_t *name) {
    if (replaced_names > 1) {
        return CopyFileW(name, replaced, FALSE) && DeleteFileW(name);
    }
    return (replaced_names == 1 && ReplaceFileW(replaced, name, NULL, REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL)) ||
           MoveFileExW(name, replaced, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
}

FILE *os_start_replacement(const char *path) {
    char *target = final_path(path);
    char ending[40];
    snprintf(ending, sizeof ending, ".dxfprim-%lu", (unsigned long)GetCurrentProcessId());
    char *name = strings_join(target, ending, "");
    unfinished = widened(name);
    unfinished_file = _wfopen(unfinished, L"wb");
    replaced = widened(target);
    free(name);
    free(target);
    return unfinished_file;
}

bool os_finish_replacement(FILE *file, bool keep) {
    wchar_t *name = unfinished;
    unfinished = NULL;
    keep = keep && fflush(file) == 0 && _commit(_fileno(file)) == 0;
    keep = fclose(file) == 0 && keep;
    if (keep && !put_in_place(name)) {
        note_failure();
        keep = false;
    }
    if (!keep) {
        DeleteFileW(name);
    }
    free(name);
    free(replaced);
    return keep;
}

bool os_is_terminal(FILE *stream) {
    DWORD mode = 0;
    return (stream == stdout || stream == stderr) &&
           GetConsoleMode(GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE), &mode);
}

double os_seconds(void) {
    return (double)GetTickCount64() / 1000;
}

unsigned os_core_count(void) {
    SYSTEM_INFO facts;
    GetSystemInfo(&facts);
    return facts.dwNumberOfProcessors;
}

struct os_thread {
    void (*work)(void *);
    void *argument;
    HANDLE handle;
};

static DWORD WINAPI run_thread(void *given) {
    const os_thread *thread = given;
    thread->work(thread->argument);
    return 0;
}

os_thread *os_start_thread(void (*work)(void *), void *argument) {
    os_thread *thread = memory_checked(malloc(sizeof *thread));
    *thread = (os_thread){.work = work, .argument = argument};
    thread->handle = CreateThread(NULL, 0, run_thread, thread, 0, NULL);
    if (!thread->handle) {
        free(thread);
        return NULL;
    }
    return thread;
}

void os_join_thread(os_thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

void os_lock(void) {
    AcquireSRWLockExclusive(&lock);
}
void os_unlock(void) {
    ReleaseSRWLockExclusive(&lock);
}
void os_wait(void) {
    SleepConditionVariableSRW(&change, &lock, INFINITE, 0);
}
void os_wait_at_most(double seconds) {
    SleepConditionVariableSRW(&change, &lock, (DWORD)(1000 * seconds), 0);
}
void os_wake(void) {
    WakeAllConditionVariable(&change);
}
