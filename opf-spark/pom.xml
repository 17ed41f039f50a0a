<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.headroom</groupId>
    <artifactId>headroom</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>opf-spark</artifactId>
  <description>Series over a fleet of feeders on Apache Spark</description>

  <properties>
    <module.name>dev.headroom.spark</module.name>
    <main.class>dev.headroom.spark.Main</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.headroom</groupId>
      <artifactId>opf-studies</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.headroom</groupId>
      <artifactId>opf-options</artifactId>
    </dependency>
    <dependency>
      <!-- Keep the version equal to that in runtime/pom.xml. -->
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.0.2</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED -Dlog4j2.configurationFile=runtime/log4j2.properties</argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>localhost</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <outputFile>${project.build.directory}/headroom-spark.jar</outputFile>
          <relocations>
            <relocation>
              <pattern>dev.headroom.spark.former</pattern>
              <shadedPattern>dev.headroom.cli</shadedPattern>
            </relocation>
            <!-- Spark puts its own, older Jackson first on the class path. -->
            <relocation>
              <pattern>com.fasterxml.jackson</pattern>
              <shadedPattern>dev.headroom.spark.internal.jackson</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
