<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.regimevol</groupId>
    <artifactId>regimevol-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>regimevol-live</artifactId>
  <description>Ticks in, estimates out, between threads and processes.</description>

  <properties>
    <test.jvm.flags>--add-opens java.base/jdk.internal.misc=ALL-UNNAMED</test.jvm.flags>
    <exports.nothing>false</exports.nothing>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.regimevol</groupId>
      <artifactId>regimevol-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <version>2.6.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>io.regimevol.live</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
