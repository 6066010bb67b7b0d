<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.regimevol</groupId>
    <artifactId>regimevol-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>regimevol-api</artifactId>
  <description>Models, estimation, forecasts, risk and evaluation.</description>

  <properties>
    <exports.nothing>false</exports.nothing>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.regimevol</groupId>
      <artifactId>regimevol-kernel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-stat</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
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
    </plugins>
  </build>

  <profiles>
    <!-- A JVM has one vector width, so the tests tagged "backends" run again in a JVM of each narrower one. -->
    <profile>
      <id>studies</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>lanes-4</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>backends</groups>
                  <reportNameSuffix>lanes-4</reportNameSuffix>
                  <systemPropertyVariables>
                    <regimevol.lanes>4</regimevol.lanes>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>lanes-2</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>backends</groups>
                  <reportNameSuffix>lanes-2</reportNameSuffix>
                  <systemPropertyVariables>
                    <regimevol.lanes>2</regimevol.lanes>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>lanes-1</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>backends</groups>
                  <reportNameSuffix>lanes-1</reportNameSuffix>
                  <systemPropertyVariables>
                    <regimevol.lanes>1</regimevol.lanes>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
