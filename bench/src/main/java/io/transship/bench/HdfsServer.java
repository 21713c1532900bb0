package io.transship.bench;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;

/**
 * HDFS of one node, until it is killed: {@code address folder input}. It serves at port 8020, keeps
 * its blocks in the folder, and begins with a copy of the input as {@code /input}.
 */
public final class HdfsServer {
  private HdfsServer() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String host = args[0];
    Configuration settings = new Configuration();
    settings.set("fs.defaultFS", "hdfs://" + host + ":8020");
    settings.set("hadoop.tmp.dir", args[1]);
    settings.setInt("dfs.replication", 1);
    settings.set("dfs.datanode.hostname", host);
    for (String server :
        new String[] {"namenode.http-", "datanode.", "datanode.http.", "datanode.ipc."}) {
      settings.set("dfs." + server + "address", host + ":0");
    }
    // Both servers share this process, so their metrics may have the same names.
    DefaultMetricsSystem.setMiniClusterMode(true);
    NameNode.format(settings);
    NameNode.createNameNode(new String[0], settings);
    DataNode dataNode = DataNode.createDataNode(new String[0], settings);
    while (!dataNode.isDatanodeFullyStarted()) {
      Thread.sleep(200);
    }
    FileSystem.get(settings).copyFromLocalFile(new Path(args[2]), new Path("/input"));
    System.out.println("HDFS is ready");
  }
}
