<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.overpack</groupId>
    <artifactId>overpack</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>backend-scip</artifactId>
  <description>The backend scip: SCIP through jscip or OR-Tools.</description>

  <dependencies>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>${ortools.version}</version>
      <exclusions>
        <!-- Only OR-Tools' own loader needs JNA. -->
        <exclusion>
          <groupId>net.java.dev.jna</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>engine-api</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.overpack</groupId>
      <artifactId>backend-native-nfold</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.overpack.backend.scip</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Djscip.home=DIR tests the jscip binding. DIR holds scip.jar and the native library. -->
    <profile>
      <id>jscip</id>
      <activation>
        <property>
          <name>jscip.home</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>"-Djava.library.path=${jscip.home}"</argLine>
              <additionalClasspathElements>
                <element>${jscip.home}/scip.jar</element>
              </additionalClasspathElements>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
