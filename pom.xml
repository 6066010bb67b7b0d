<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.regimevol</groupId>
  <artifactId>regimevol-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>regimevol</name>
  <description>Exact regime-switching volatility on every tick, in pure Java.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>kernel</module>
    <module>api</module>
    <module>read</module>
    <module>live</module>
    <module>cli</module>
    <module>spark</module>
    <module>bench</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>
    <maven.compiler.release>25</maven.compiler.release>
    <!-- A module adds JVM flags for its tests here. -->
    <test.jvm.flags/>
    <!-- Long simulations, and tests that start JVMs, browsers or Spark; the profile "studies" runs them too. -->
    <excludedGroups>studies</excludedGroups>
    <!-- The quick tests mostly wait for the JIT compiler, so it starts early on vector loops and optimises less. -->
    <quick.jvm.flags>
      -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,io.regimevol.kernel.*::*,0.03
      -XX:FreqInlineSize=70 -XX:InlineSmallCode=600 -XX:LoopOptsCount=5 -XX:LoopUnrollLimit=0
      -XX:-UseLoopPredicate -XX:-UseProfiledLoopPredicate -XX:-RangeCheckElimination -XX:-LoopUnswitching -XX:-PartialPeelLoop
    </quick.jvm.flags>
    <!-- Modules with a promised API set this to false. -->
    <exports.nothing>true</exports.nothing>
    <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-(test-)?sources/.*</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>io.regimevol</groupId>
        <artifactId>regimevol-kernel</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.regimevol</groupId>
        <artifactId>regimevol-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.regimevol</groupId>
        <artifactId>regimevol-read</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.regimevol</groupId>
        <artifactId>regimevol-live</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.regimevol</groupId>
        <artifactId>regimevol-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <!-- Later versions reread module-info with Maven's own JVM, and fail where that is older than 25. -->
          <version>3.1.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
          <!-- The default execution would run before the Javadoc is there. -->
          <executions>
            <execution>
              <id>default-install</id>
              <phase>none</phase>
            </execution>
            <execution>
              <id>after-javadoc</id>
              <goals>
                <goal>install</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
        <!-- The sources come at "verify" and the Javadoc at "install", so that "package" and the tests stay quick. -->
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <version>3.4.0</version>
          <executions>
            <execution>
              <phase>verify</phase>
              <goals>
                <goal>jar-no-fork</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <executions>
            <execution>
              <phase>install</phase>
              <goals>
                <goal>jar</goal>
              </goals>
              <configuration>
                <doclint>all,-missing</doclint>
                <quiet>true</quiet>
                <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
                <!-- In module mode the plugin reads module-info with Maven's own JVM, which may be older than 25. -->
                <legacyMode>true</legacyMode>
                <sourceFileExcludes>
                  <sourceFileExclude>module-info.java</sourceFileExclude>
                  <sourceFileExclude>io/regimevol/**/internal/**</sourceFileExclude>
                </sourceFileExcludes>
                <additionalDependencies>
                  <additionalDependency>
                    <groupId>${project.groupId}</groupId>
                    <artifactId>${project.artifactId}</artifactId>
                    <version>${project.version}</version>
                  </additionalDependency>
                </additionalDependencies>
                <detectOfflineLinks>false</detectOfflineLinks>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[25,)</version>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <compilerArgs>
            <!-- Models extend an unexported base class; ArchitectureTest checks their signatures in place of "exports". -->
            <arg>-Xlint:all,-exports,-incubating,-processing,-requires-automatic,-classfile,-path</arg>
            <arg>-Werror</arg>
            <!-- Linking each concatenation at run time would take a tenth of a short command. -->
            <arg>-XDstringConcat=inline</arg>
            <!-- Where javac gets a JVM of its own, that ends before the optimising compiler pays off. -->
            <arg>-J-XX:TieredStopAtLevel=1</arg>
            <arg>-J-XX:+UseSerialGC</arg>
            <arg>-J-Xms256m</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
          <argLine>--add-modules jdk.incubator.vector -XX:+UseSerialGC ${quick.jvm.flags} ${test.jvm.flags}</argLine>
          <systemPropertyVariables>
            <regimevol.test.data>${project.basedir}/../../shared/data</regimevol.test.data>
          </systemPropertyVariables>
          <properties>
            <configurationParameters>
              jqwik.database = target/jqwik-database
              jqwik.reporting.onlyFailures = true
            </configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>studies</id>
      <!-- All tests then run with the JVM's own defaults. -->
      <properties>
        <excludedGroups/>
        <quick.jvm.flags/>
      </properties>
    </profile>
    <!-- These tools run inside Maven's own JVM, which must then be JDK 25. -->
    <profile>
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <palantirJavaFormat>
                  <version>2.103.0</version>
                </palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.53.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.regimevol -XepOpt:NullAway:JSpecifyMode=true -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Option,picocli.CommandLine.Parameters,picocli.CommandLine.Spec,picocli.CommandLine.Mixin,picocli.CommandLine.ParentCommand,org.openjdk.jmh.annotations.Param -XepOpt:NullAway:CustomInitializerAnnotations=org.openjdk.jmh.annotations.Setup</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.regimevol</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- scripts/check-compatibility sets "baseline" to a built copy of the baseline commit. -->
    <profile>
      <id>compatibility</id>
      <activation>
        <property>
          <name>baseline</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
                <configuration>
                  <skip>${exports.nothing}</skip>
                  <oldVersion>
                    <file>
                      <path>${baseline}/${project.artifactId}.jar</path>
                    </file>
                  </oldVersion>
                  <newVersion>
                    <file>
                      <path>${project.build.directory}/${project.build.finalName}.jar</path>
                    </file>
                  </newVersion>
                  <parameter>
                    <excludes>
                      <exclude>io.regimevol.internal</exclude>
                      <exclude>io.regimevol.read.internal</exclude>
                    </excludes>
                    <onlyModified>true</onlyModified>
                    <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                    <ignoreMissingClasses>true</ignoreMissingClasses>
                  </parameter>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
