/* The thread of watchdog.pyx. It never needs the GIL, which the code that it watches may hold for good. */
#ifndef SAGE_SWE_WATCHDOG_H
#define SAGE_SWE_WATCHDOG_H

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { SWE_QUIET, SWE_OUT_OF_TIME, SWE_OUT_OF_MEMORY };

enum {
    SWE_TICK_NANOSECONDS = 20000000,
    SWE_TICKS_TO_STOP = 15,  /* that work which is out of time gets to stop by itself */
    SWE_TICKS_TO_REPEAT = 50 /* after which an alarm is taken to have been swallowed */
};

/* A reading of the budget's clock, and bytes by which the process may grow. */
typedef struct {
    double seconds, memory;
} swe_limits;

static pthread_mutex_t swe_lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    int is_running, depth, has_first_size, late_ticks, silent_ticks, alarm;
    pthread_t watched;
    swe_limits limits;
    double clock_offset; /* from the CPU clock of the process */
    double first_size, growth, growth_at_alarm;
} swe_dog;

static double swe_cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

static double swe_clock_reading, swe_clock_read_at = -1; /* the GIL guards these */

/* The same, as it was read at most a moment ago. Reading it takes a call into the system, and reading the time none. */
static double swe_recent_cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    double moment = now.tv_sec + now.tv_nsec * 1e-9;
    if (moment - swe_clock_read_at > 1e-4 || swe_clock_read_at < 0) {
        swe_clock_reading = swe_cpu_seconds();
        swe_clock_read_at = moment;
    }
    return swe_clock_reading;
}

/* The resident bytes that belong to no file. Only Linux tells. */
static double swe_resident_bytes(void) {
    long pages, resident = 0, shared = 0;
    FILE *file = fopen("/proc/self/statm", "re");
    if (!file)
        return 0;
    if (fscanf(file, "%ld %ld %ld", &pages, &resident, &shared) != 3)
        resident = shared = 0;
    fclose(file);
    return (double)(resident - shared) * sysconf(_SC_PAGESIZE);
}

/* Under a handler of the user's, or under none, an alarm would be misread or would end the process. */
static int swe_is_handled_by_sage(int signal_number) {
    struct sigaction action;
    Dl_info owner;
    if (sigaction(signal_number, NULL, &action) || !dladdr((void *)action.sa_handler, &owner))
        return 0;
    return owner.dli_fname && strstr(owner.dli_fname, "cysignals");
}

/* Sage has one handler for both signals. */
static void swe_handle_sigint_as_sigalrm(void) {
    struct sigaction action;
    if (!sigaction(SIGALRM, NULL, &action))
        sigaction(SIGINT, &action, NULL);
}

static void swe_tick(void) {
    double size = swe_resident_bytes();
    if (!swe_dog.has_first_size)
        swe_dog.first_size = size;
    swe_dog.has_first_size = 1;
    swe_dog.growth = size - swe_dog.first_size;
    int is_late = swe_cpu_seconds() + swe_dog.clock_offset > swe_dog.limits.seconds;
    swe_dog.late_ticks = is_late ? swe_dog.late_ticks + 1 : 0;

    int alarm = SWE_QUIET;
    if (swe_dog.growth > swe_dog.limits.memory)
        alarm = SWE_OUT_OF_MEMORY;
    else if (swe_dog.late_ticks > SWE_TICKS_TO_STOP)
        alarm = SWE_OUT_OF_TIME;

    if (swe_dog.silent_ticks > 0) {
        swe_dog.silent_ticks--;
    } else if (alarm && swe_is_handled_by_sage(SIGALRM) && swe_is_handled_by_sage(SIGINT)) {
        swe_dog.alarm = alarm;
        swe_dog.growth_at_alarm = swe_dog.growth;
        swe_dog.silent_ticks = SWE_TICKS_TO_REPEAT;
        pthread_kill(swe_dog.watched, SIGALRM);
    }
}

/* The thread ends at the first tick without a request. */
static void *swe_keep_watch(void *unused) {
    const struct timespec tick = {0, SWE_TICK_NANOSECONDS};
    int is_needed = 1;
    while (is_needed) {
        nanosleep(&tick, NULL);
        pthread_mutex_lock(&swe_lock);
        is_needed = swe_dog.is_running = swe_dog.depth > 0;
        if (is_needed)
            swe_tick();
        pthread_mutex_unlock(&swe_lock);
    }
    return unused;
}

static void swe_hold_lock(void) { pthread_mutex_lock(&swe_lock); }

static void swe_release_lock(void) { pthread_mutex_unlock(&swe_lock); }

static void swe_forget_request(void) {
    swe_dog.is_running = swe_dog.depth = 0;
    swe_dog.alarm = SWE_QUIET;
    swe_dog.growth = 0;
    swe_clock_read_at = -1;
    swe_release_lock();
}

/* A forked child inherits neither the thread, nor the request that it watches, nor a lock that is held. */
static void swe_prepare_for_forks(void) { pthread_atfork(swe_hold_lock, swe_release_lock, swe_forget_request); }

static void swe_start_thread(void) {
    sigset_t all, before;
    pthread_t thread;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); /* so that no signal is delivered there */
    swe_dog.is_running = !pthread_create(&thread, NULL, swe_keep_watch, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (swe_dog.is_running)
        pthread_detach(thread);
}

/* Watch the calling thread, within the limits that hold already. Return those. */
static swe_limits swe_enter(swe_limits limits) {
    swe_hold_lock();
    swe_limits outer = swe_dog.limits;
    if (swe_dog.depth == 0) {
        swe_dog.watched = pthread_self();
        swe_dog.has_first_size = swe_dog.late_ticks = swe_dog.silent_ticks = 0;
        swe_dog.growth = 0;
    } else if (outer.seconds < limits.seconds) {
        limits.seconds = outer.seconds;
    }
    swe_dog.depth++;
    swe_dog.limits = limits;
    if (!swe_dog.is_running)
        swe_start_thread();
    swe_release_lock();
    return outer;
}

/* Go back to the outer limits. Return the alarm that was sent meanwhile, if any. */
static int swe_leave(swe_limits outer) {
    swe_hold_lock();
    int alarm = swe_dog.alarm;
    swe_dog.alarm = SWE_QUIET;
    swe_dog.limits = outer;
    if (swe_dog.depth > 0) /* a forked child may return from a request that it has forgotten */
        swe_dog.depth--;
    swe_release_lock();
    return alarm;
}

static void swe_set_clock_offset(double seconds) {
    swe_hold_lock();
    swe_dog.clock_offset = seconds;
    swe_release_lock();
}

static double swe_growth(int at_alarm) {
    swe_hold_lock();
    double growth = at_alarm ? swe_dog.growth_at_alarm : swe_dog.growth;
    swe_release_lock();
    return growth;
}

#endif
