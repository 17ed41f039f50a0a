<?xml version="1.0" encoding="UTF-8"?>
<!-- Names the tool that .ci/promises runs, so that Maven fetches it with its libraries. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.headroom</groupId>
  <artifactId>promises</artifactId>
  <version>0</version>

  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>
