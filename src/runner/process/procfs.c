#include "runner/process/procfs.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The fields of /proc/PID/stat, numbered as in proc(5).
enum { PARENT = 4, USER = 14, SYSTEM, REAPED_USER, REAPED_SYSTEM, RESIDENT = 24 };

static bool read_status(pid_t pid, ProcessStatus *status) {
    char path[32], text[1024] = "";
    snprintf(path, sizeof path, "/proc/%d/stat", (int)pid);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    char *at = size > 0 ? strrchr(text, ')') : NULL; // the name before it can hold anything
    if (!at)
        return false;
    at += strlen(") S");
    long long fields[RESIDENT + 1];
    for (int field = PARENT; field <= RESIDENT; field++)
        fields[field] = strtoll(at, &at, 10);
    const double tick = 1 / (double)sysconf(_SC_CLK_TCK);
    *status = (ProcessStatus){
        .pid = pid,
        .parent = (pid_t)fields[PARENT],
        .own_seconds = tick * (double)(fields[USER] + fields[SYSTEM]),
        .reaped_seconds = tick * (double)(fields[REAPED_USER] + fields[REAPED_SYSTEM]),
        .resident = fields[RESIDENT] * sysconf(_SC_PAGESIZE),
    };
    return true;
}

void procfs_visit(pid_t session, void (*visit)(void *context, const ProcessStatus *status),
                  void *context) {
    DIR *folder = opendir("/proc");
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        ProcessStatus status;
        if (pid > 0 && (session == 0 || getsid(pid) == session) && read_status(pid, &status))
            visit(context, &status);
    }
    closedir(folder);
}
