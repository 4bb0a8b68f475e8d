package org.replispark.cli.runtime;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.replispark.spark.Jobs;

/** Shows how far Spark has got with long work: a bar on a terminal, and otherwise a plain line now and then. */
final class Progress extends SparkListener {
    private static final int TICK_MILLIS = 200;
    private static final int BAR_AFTER_MILLIS = 400;
    private static final int FIRST_LINE_AFTER_MILLIS = 2000;
    private static final int LINE_EVERY_MILLIS = 10_000;
    private static final int BAR_WIDTH = 20;
    private static final int LONGEST_TITLE = 40;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final boolean drawsBar;
    private final Timer timer = new Timer("replispark-progress", true);
    private String title = "";
    private long phaseStart;
    private long nextShown = Long.MAX_VALUE;
    private int stage;
    private int tasks;
    private int done;
    private boolean barVisible;

    Progress(PrintWriter err, boolean drawsBar) {
        this.err = err;
        this.drawsBar = drawsBar;
    }

    static Progress show(PrintWriter err) {
        Progress progress = new Progress(err, Boolean.getBoolean("replispark.terminal"));
        progress.timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        progress.tick(System.currentTimeMillis());
                    }
                },
                TICK_MILLIS,
                TICK_MILLIS);
        return progress;
    }

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
        String description =
                event.properties() == null ? null : event.properties().getProperty(Jobs.DESCRIPTION);
        if (description != null) {
            begin(description, event.stageInfo().stageId(), event.stageInfo().numTasks(), System.currentTimeMillis());
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
        if (event.taskInfo().successful()) {
            finishTask(event.stageId());
        }
    }

    synchronized void begin(String description, int stageId, int taskCount, long now) {
        if (!description.equals(title)) {
            title = description;
            phaseStart = now;
            nextShown = now + (drawsBar ? BAR_AFTER_MILLIS : FIRST_LINE_AFTER_MILLIS);
        }
        stage = stageId;
        tasks = taskCount;
        done = 0;
    }

    synchronized void finishTask(int stageId) {
        done = stageId == stage ? Math.min(tasks, done + 1) : done;
    }

    synchronized void tick(long now) {
        if (now < nextShown || tasks == 0) {
            return;
        }
        String state = done + "/" + tasks + " tasks, " + (now - phaseStart) / 1000 + " s";
        if (drawsBar) {
            int filled = BAR_WIDTH * done / tasks;
            err.print(ERASE_LINE + title.substring(0, Math.min(title.length(), LONGEST_TITLE)) + " ["
                    + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + state);
            barVisible = true;
        } else {
            err.println(title + ": " + state);
            nextShown = now + LINE_EVERY_MILLIS;
        }
        err.flush();
    }

    synchronized void close() {
        timer.cancel();
        nextShown = Long.MAX_VALUE;
        if (barVisible) {
            err.print(ERASE_LINE);
            err.flush();
        }
    }
}
