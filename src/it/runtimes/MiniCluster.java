import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** HDFS and YARN on loopback, until its input ends. It writes their clients' settings into the folder that it is given. */
public final class MiniCluster {
    private static final String LOOPBACK = "127.0.0.1";

    private MiniCluster() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        Configuration hdfs = new HdfsConfiguration();
        hdfs.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
        FileSystem files = new MiniDFSCluster.Builder(hdfs).build().getFileSystem();

        Configuration yarn = new YarnConfiguration();
        yarn.set("fs.defaultFS", files.getUri().toString());
        for (String manager : List.of("resourcemanager", "nodemanager")) {
            yarn.set("yarn." + manager + ".hostname", LOOPBACK);
            yarn.set("yarn." + manager + ".bind-host", LOOPBACK);
        }
        for (String check : List.of("disk-health-checker.enable", "pmem-check-enabled", "vmem-check-enabled")) {
            yarn.setBoolean("yarn.nodemanager." + check, false);
        }
        yarn.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        yarn.set("yarn.scheduler.capacity.root.queues", "default");
        yarn.set("yarn.scheduler.capacity.root.default.capacity", "100");
        MiniYARNCluster cluster = new MiniYARNCluster("replispark", 1, 1, 1);
        cluster.init(yarn);
        cluster.start();
        cluster.waitForNodeManagersToConnect(120_000);

        for (String name : List.of("core-site.xml", "yarn-site.xml")) {
            try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
                cluster.getConfig().writeXml(out);
            }
        }
        System.out.println("The cluster is ready.");
        System.in.readAllBytes();
        System.exit(0);
    }
}
