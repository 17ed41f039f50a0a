<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.headroom</groupId>
    <artifactId>headroom</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>opf-unbalanced</artifactId>
  <description>Three-phase networks: the model and its equations</description>

  <properties>
    <module.name>dev.headroom.unbalanced</module.name>
    <!-- Javadoc 17 fails on a module if a record that a member names is left out. -->
    <javadoc.excluded>none</javadoc.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.headroom</groupId>
      <artifactId>opf-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-complex</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>dev.headroom</groupId>
      <artifactId>opf-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
