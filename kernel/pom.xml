<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.sigmax</groupId><artifactId>sigmax</artifactId><version>0.1.0</version></parent>
  <artifactId>kernel</artifactId>
  <name>Sigmax kernel</name>
  <description>The Jupyter kernel, the display of results and the command line</description>

  <properties>
    <!-- The profile "dist" makes an archive. The launcher asks for the format "dir" instead. -->
    <dist.format>tar.gz</dist.format>
    <jline.version>4.6.0</jline.version>
    <mima.version>2.4.34</mima.version>
  </properties>

  <dependencies>
    <dependency><groupId>dev.sigmax</groupId><artifactId>solvers</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId><version>9.10.1</version></dependency>
    <dependency><groupId>org.dflib.jjava</groupId><artifactId>jjava-jupyter</artifactId><version>1.0-a6</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.11.0</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId><version>1.10.0</version></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline-reader</artifactId><version>${jline.version}</version></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline-terminal-jni</artifactId><version>${jline.version}</version></dependency>
    <!-- Maven's resolver with the user's settings, for %maven. -->
    <dependency><groupId>eu.maveniverse.maven.mima</groupId><artifactId>context</artifactId><version>${mima.version}</version></dependency>
    <dependency>
      <groupId>eu.maveniverse.maven.mima.runtime</groupId><artifactId>standalone-static</artifactId><version>${mima.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency><groupId>org.knowm.xchart</groupId><artifactId>xchart</artifactId><version>4.0.3</version></dependency>
    <dependency><groupId>de.erichseifert.vectorgraphics2d</groupId><artifactId>VectorGraphics2D</artifactId><version>0.13</version></dependency>
    <dependency><groupId>de.rototor.pdfbox</groupId><artifactId>graphics2d</artifactId><version>3.0.5</version></dependency>
    <!-- DejaVu Sans, so that charts look the same everywhere and need no font on the machine. -->
    <dependency>
      <groupId>net.sf.jasperreports</groupId><artifactId>jasperreports-fonts</artifactId><version>6.21.3</version>
      <scope>runtime</scope>
    </dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>2.0.17</version><scope>runtime</scope></dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <!-- The sources of the public classes, whose Javadoc help() and Shift-Tab show. -->
      <resource>
        <directory>../solvers/src/main/java</directory>
        <targetPath>META-INF/sources</targetPath>
        <excludes><exclude>**/internal/**</exclude></excludes>
      </resource>
      <resource>
        <directory>src/main/java</directory>
        <targetPath>META-INF/sources</targetPath>
        <excludes><exclude>**/internal/**</exclude></excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive><manifest><addDefaultImplementationEntries>true</addDefaultImplementationEntries></manifest></archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>dist</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <version>3.8.0</version>
            <configuration>
              <descriptors><descriptor>src/dist/assembly.xml</descriptor></descriptors>
              <formats><format>${dist.format}</format></formats>
              <finalName>sigmax-${project.version}-${native.platform}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
            <executions><execution><phase>package</phase><goals><goal>single</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
